// A conversation at a terminal: line editing, replies as they are written, Ctrl-C and Ctrl-D.
import { createInterface } from "node:readline";
import type { Agent } from "@glossa/dialogue";
import { print } from "./output.js";
import { status } from "./status.js";
import { printableLines } from "./terminal.js";

async function showReply(agent: Agent, signal: AbortSignal): Promise<void> {
  let hasStarted = false;
  const onText = (piece: string) => {
    void print((hasStarted ? "" : "bot> ") + printableLines(piece));
    hasStarted = true;
  };
  try {
    const reply = await agent.act({ signal, onText });
    if (!hasStarted) onText(reply?.text ?? "(says nothing)");
  } catch (error) {
    if (!signal.aborted) throw error;
    onText(hasStarted ? " (stopped)" : "(stopped)");
  } finally {
    if (hasStarted) await print("\n");
  }
}

export async function converseAtTerminal(agent: Agent): Promise<void> {
  status.note("Type a message. /reset starts afresh; /quit or Ctrl-D ends.");
  const terminal = createInterface({
    input: process.stdin,
    output: process.stdout,
    prompt: "you> ",
  });
  let replying: AbortController | undefined;
  let isOpen = true;
  terminal.on("close", () => {
    isOpen = false;
  });
  // As in a shell: Ctrl-C stops the reply, or else drops the line, or else leaves.
  terminal.on("SIGINT", () => {
    if (replying) return replying.abort();
    if (terminal.line === "") return terminal.close();
    terminal.write(null, { ctrl: true, name: "e" });
    terminal.write(null, { ctrl: true, name: "u" });
  });
  try {
    terminal.prompt();
    for await (const line of terminal) {
      const text = line.trim();
      if (text === "/quit") return;
      if (text === "/reset") agent.reset();
      else if (text !== "") {
        replying = new AbortController();
        agent.observe({ role: "user", text });
        await showReply(agent, replying.signal);
        replying = undefined;
      }
      if (isOpen) terminal.prompt(true);
    }
    await print("\n");
  } finally {
    terminal.close();
  }
}
