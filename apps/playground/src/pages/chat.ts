import type { ModelCard } from "@glossa/server";
import { stream } from "./api.js";
import { alertLine, button, element, field, fill, form, messageOf } from "./dom.js";

type Role = "user" | "assistant";
type Chunk = { choices: { delta: { content?: string } }[] };

export function chatView({ id: model }: ModelCard) {
  const log = element("div", {
    class: "card log",
    role: "log",
    "aria-label": "Conversation",
    tabindex: "0",
  });
  const input = element("input", { dir: "auto", autocomplete: "off" });
  const send = element("button", { class: "primary" }, "Send");
  const problem = alertLine();
  let messages: { role: Role; content: string }[] = [];
  let replying: AbortController | undefined;

  function show(bubble: HTMLElement, text: string) {
    fill(bubble, text);
    log.scrollTop = log.scrollHeight;
  }
  const bubbleOf = (role: Role) => log.appendChild(element("p", { class: role, dir: "auto" }));

  async function say(text: string, { signal }: AbortController) {
    const conversation = messages;
    const [own, bubble] = [bubbleOf("user"), bubbleOf("assistant")];
    show(own, text);
    show(bubble, "…");
    conversation.push({ role: "user", content: text });
    let content = "";
    try {
      for await (const { choices } of stream<Chunk>(
        "chat/completions",
        { model, messages, stream: true },
        signal,
      )) {
        content += choices[0].delta.content ?? "";
        show(bubble, content);
      }
    } catch (thrown) {
      if (!signal.aborted) {
        // The message goes back into the field, to be sent again.
        fill(problem, messageOf(thrown));
        conversation.pop();
        own.remove();
        bubble.remove();
        input.value ||= text;
        return;
      }
    }
    if (content === "") show(bubble, signal.aborted ? "(stopped)" : "(says nothing)");
    else conversation.push({ role: "assistant", content });
  }

  async function submit() {
    const text = input.value.trim();
    if (replying || text === "") return;
    input.value = "";
    fill(problem);
    replying = new AbortController();
    send.disabled = true;
    log.ariaBusy = "true";
    input.focus();
    await say(text, replying);
    replying = undefined;
    send.disabled = false;
    log.ariaBusy = "false";
  }

  function reset() {
    replying?.abort();
    messages = [];
    fill(log);
    fill(problem);
    input.focus();
  }

  input.addEventListener("keydown", ({ key }) => key === "Escape" && replying?.abort());
  return [log, problem, form(submit, field("Message", input), send, button(["Start over"], reset))];
}
