// Writing replies: many at once from true histories, or one at a time in a conversation.
import { Random } from "@glossa/core";
import type { StreamOptions } from "@glossa/transformer";
import type { Agent } from "../agent.js";
import { checkDialogues } from "../data/check-dialogues.js";
import type { Dialogue, Message } from "../dialogue.js";
import { replyTurns } from "../evaluation.js";
import { SILENCE } from "../history.js";
import { exchangesOf, type Learned } from "./learning.js";
import type { ReplySettings } from "./options.js";
import { checkRecommendations } from "./recommender.js";
import { type Occasion, steering } from "./steering.js";

function decoding(
  learned: Learned,
  occasions: readonly Occasion[],
  { recommend: _, blockNgrams, ...settings }: ReplySettings,
): StreamOptions {
  const { transcript } = learned;
  return {
    ...settings,
    minTokens: 1,
    maxTokens: transcript.layout.replyLength,
    endTokens: [transcript.end],
    constrain: steering(learned, occasions, blockNgrams),
  };
}

export async function writeReplies(
  learned: Learned,
  dialogues: readonly Dialogue[],
  settings: ReplySettings,
): Promise<string[]> {
  const { generator, transcript } = learned;
  const { recommend, onWarning } = settings;
  checkDialogues(dialogues);
  const views = (await exchangesOf(transcript, dialogues, settings)).flat().map(({ view }) => view);
  const cut = views.filter(({ truncated }) => truncated).length;
  if (cut > 0) {
    const message = `${cut} of ${views.length} histories were cut to ${transcript.layout.window} tokens.`;
    onWarning?.({ code: "HISTORY_TRUNCATED", message });
  }
  const occasions: Occasion[] = [];
  for (const [at, turn] of replyTurns(dialogues).entries()) {
    const { context } = turn.dialogue;
    const given = recommend ? await recommend({ context, messages: turn.history }) : [];
    occasions.push({ view: views[at], recommended: checkRecommendations(given) });
  }
  const options = decoding(learned, occasions, settings);
  const written = await generator.network.generate(views.map(generator.promptOf), options);
  return written.map(({ text }) => text.trim());
}

/** Passes pieces on so that they add up to the trimmed text, and holds back what may be silence. */
function trimming(onText?: (piece: string) => void) {
  let [text, given] = ["", 0];
  return (piece: string, isLast: boolean): string => {
    text += piece;
    const trimmed = text.trim();
    if (isLast ? trimmed === SILENCE : SILENCE.startsWith(trimmed)) return trimmed;
    if (trimmed.length > given) onText?.(trimmed.slice(given));
    given = trimmed.length;
    return trimmed;
  };
}

export function generativeAgent(
  learned: Learned,
  { context, ...settings }: ReplySettings & { context?: string },
): Agent {
  const { generator, transcript } = learned;
  const { recommend, onWarning } = settings;
  const start = () => ({
    tokens: transcript.follow(context),
    messages: [] as Message[],
    // A stream of seeds, so that a conversation can be repeated but its replies differ.
    random: settings.seed === undefined ? undefined : new Random(settings.seed),
    hasWarned: false,
  });
  let state = start();
  const remember = ({ tokens, messages }: typeof state, message: Message) => {
    tokens.add(message);
    messages.push(message);
  };
  return {
    observe: (message) => remember(state, message),
    reset() {
      state = start();
    },
    async act({ signal, onText } = {}) {
      const own = state;
      const view = own.tokens.view();
      if (view.truncated && !own.hasWarned) {
        own.hasWarned = true;
        const message = `The conversation is longer than ${transcript.layout.window} tokens, so part of it is out of view.`;
        onWarning?.({ code: "HISTORY_TRUNCATED", message });
      }
      const given = recommend ? await recommend({ context, messages: [...own.messages] }) : [];
      const turn = { ...settings, signal, seed: own.random?.uint32() };
      const options = decoding(learned, [{ view, recommended: checkRecommendations(given) }], turn);
      const add = trimming(onText);
      let text = "";
      for await (const step of generator.network.stream(generator.promptOf(view), options)) {
        text = add(step.text, step.generation !== undefined);
      }
      if (text === "") return undefined;
      const reply: Message = { role: "assistant", text };
      remember(own, reply);
      return text === SILENCE ? undefined : reply;
    },
  };
}
