// Carries out an agent's actions: calls functions, binds their results and says templates.
import { breathe, GlossaError, messageOf, throwIfAborted } from "@glossa/core";
import type { ActOptions, Agent } from "../agent.js";
import { messageSchema, requireShape } from "../data/check-dialogues.js";
import type { Action, Dialogue, Message, Turn } from "../dialogue.js";
import type { AgentSettings } from "./agent-options.js";
import { bind } from "./binding.js";
import { argumentsOf, type RegisteredFunction } from "./functions.js";
import { type ActionPredictor, decide } from "./predictor.js";
import type { Offer } from "./repertoire.js";
import { WINDOW } from "./scene.js";
import { END, kindOf, type StepKind } from "./steps.js";

/** An agent that calls functions. */
export interface ActionAgent extends Agent {
  /** The conversation so far, with every call and its results. */
  readonly dialogue: Dialogue;
}

function sentenceOf({ name, parameters }: Action): string {
  let next = 0;
  return name.replaceAll("{}", (gap) => parameters[next++] ?? gap).trim();
}

const lineOf = ({ name, parameters }: Action) => JSON.stringify([name, parameters]);

export class Runtime implements ActionAgent {
  private turns: Turn[] = [];
  private calls = 0;
  private isActing = false;
  /** What is heard during a turn waits for its end, so that calls stay beside their results. */
  private unread: Message[] = [];
  private hasReportedWindow = false;

  constructor(
    private readonly predictor: ActionPredictor,
    private readonly offers: readonly Offer[],
    private readonly settings: AgentSettings,
  ) {}

  get dialogue(): Dialogue {
    const { context, variables } = this.settings;
    return { ...(context && { context }), ...(variables && { variables }), turns: [...this.turns] };
  }

  observe(message: Message): void {
    requireShape(messageSchema, message, "message");
    (this.isActing ? this.unread : this.turns).push({ ...message });
    this.settings.replies?.observe(message);
  }

  async act(options: ActOptions = {}): Promise<Message | undefined> {
    this.requireIdle();
    this.isActing = true;
    try {
      const sentences = await this.takeTurn(options);
      return sentences.length > 0 ? { role: "assistant", text: sentences.join(" ") } : undefined;
    } finally {
      this.turns.push(...this.unread.splice(0));
      this.isActing = false;
    }
  }

  reset(): void {
    this.requireIdle();
    this.turns = [];
    this.calls = 0;
    this.hasReportedWindow = false;
    this.settings.replies?.reset();
  }

  private requireIdle(): void {
    if (!this.isActing) return;
    throw new GlossaError("AGENT_BUSY", "The agent is in the middle of a turn.", {
      remedy: "Await act() first.",
    });
  }

  private kindOf(name: string): StepKind {
    return this.settings.functions.has(name.trim()) ? "call" : kindOf(name);
  }

  private async takeTurn({ signal, onText }: ActOptions): Promise<string[]> {
    const { maxSteps, functions, replies, onWarning } = this.settings;
    const isAddressed = this.turns.at(-1)?.role === "user";
    const sentences: string[] = [];
    const say = (sentence: string) => {
      onText?.(sentences.length > 0 ? ` ${sentence}` : sentence);
      sentences.push(sentence);
    };
    for (let step = 1; step <= maxSteps; step++) {
      await breathe(signal);
      const owesAnswer = isAddressed && sentences.length === 0;
      // The last step is kept for speech, so that the user is not left without an answer.
      const barred = [owesAnswer && "wait", owesAnswer && step === maxSteps && "call"];
      const offers = this.offers.filter(({ form }) => !barred.includes(this.kindOf(form.name)));
      const { ranked, refused } = await this.decide(offers, signal);
      const action = ranked.find(
        (own) => this.kindOf(own.name) !== "say" || !sentences.includes(sentenceOf(own)),
      );
      if (step === maxSteps && (owesAnswer || (action && this.kindOf(action.name) !== "wait"))) {
        const message = `The agent reached its limit of ${maxSteps} steps in one turn.`;
        onWarning?.({ code: "STEP_LIMIT", message });
      }
      if (!action) {
        if (refused.length === 0) break;
        const error = `${lineOf(refused[0])} is not among the choices.`;
        this.record({ ...refused[0], results: bind({ error }, ++this.calls).variables });
        continue;
      }
      const definition = functions.get(action.name.trim());
      const kind = this.kindOf(action.name);
      if (definition) await this.call(action, definition, signal);
      else if (kind === "reply") {
        const reply = await replies?.act({ signal });
        if (reply) {
          this.turns.push(reply);
          say(reply.text);
        }
        break;
      } else {
        if (action.name !== END) this.record(action);
        if (kind === "wait") break;
        say(sentenceOf(action));
        replies?.observe({ role: "assistant", text: sentenceOf(action) });
      }
    }
    return sentences;
  }

  private decide(offers: readonly Offer[], signal?: AbortSignal) {
    if (this.turns.length > WINDOW && !this.hasReportedWindow) {
      this.hasReportedWindow = true;
      const message = `The agent sees only the pinned context and the last ${WINDOW} turns.`;
      this.settings.onWarning?.({ code: "HISTORY_TRUNCATED", message });
    }
    const inView = { ...this.dialogue, turns: this.turns.slice(-WINDOW) };
    return decide(this.predictor, offers, inView, signal);
  }

  private async call(action: Action, definition: RegisteredFunction, signal?: AbortSignal) {
    const { onWarning } = this.settings;
    const number = ++this.calls;
    let bound: ReturnType<typeof bind>;
    try {
      const values = argumentsOf(definition, action) as never;
      bound = bind(await definition.run(values, { signal }), number);
    } catch (error) {
      throwIfAborted(signal);
      bound = bind({ error: messageOf(error) }, number);
      onWarning?.({ code: "CALL_FAILED", message: `${action.name} failed: ${messageOf(error)}` });
    }
    if (bound.isCut) {
      const message = `The result of ${action.name} is too large; only its start is bound.`;
      onWarning?.({ code: "RESULT_TRUNCATED", message });
    }
    this.record({ ...action, results: bound.variables });
  }

  private record(action: Action): void {
    this.turns.push(action);
    this.settings.onAction?.(action);
  }
}
