// Turns the log of a channel into conversations between a user and those who answer.
import type { Dialogue, Message } from "../dialogue.js";

export interface Post {
  /** Its role is yet to be decided. */
  message: Message;
  /** If the log says. */
  role?: Message["role"] | "system";
  id: string;
  /** The ids of the posts that it replies to. */
  answers: string[];
}

const HOUR = 3_600_000;
/** After this long, a speaker who addresses nobody has started something new. */
const THREAD_PAUSE = HOUR / 6;
/** With fewer posts that show whom they answer, a channel is taken as one conversation. */
const LEAST_LINKED_SHARE = 0.1;
const ADDRESS = /^\s*(?:@([^\s:,]+)[:,]?|([^\s:,]+) ?[:,])\s+/;

/** The name that a text starts by calling on, as in `ann: try this`, and the rest of the text. */
export function splitAddress(text: string): { name?: string; rest: string } {
  const [address = "", mentioned, called] = ADDRESS.exec(text) ?? [];
  return { name: mentioned ?? called, rest: text.slice(address.length) };
}

export const keyOfName = (name = "") => name.normalize().toLowerCase();

const pause = (earlier: Post, later: Post) =>
  (later.message.time ?? Number.NaN) - (earlier.message.time ?? Number.NaN);

function splitAtPauses(posts: readonly Post[]): Post[][] {
  const sittings: Post[][] = [];
  for (const [at, post] of posts.entries()) {
    if (at === 0 || pause(posts[at - 1], post) > HOUR) sittings.push([]);
    sittings[sittings.length - 1].push(post);
  }
  return sittings;
}

/** Follows `reply_to`, else the addressed speaker, else the writer's own last post. */
function disentangle(posts: readonly Post[]): Post[][] | undefined {
  const threadOf = new Map<Post | undefined, Post[]>();
  const byId = new Map<string, Post>();
  const latestOf = new Map<string | undefined, Post>();
  let linked = 0;
  for (const post of posts) {
    const speaker = keyOfName(post.message.speaker);
    const { name } = splitAddress(post.message.text);
    const answered =
      post.answers.map((id) => byId.get(id)).findLast(Boolean) ??
      latestOf.get(name && keyOfName(name));
    if (answered) linked++;
    const own = latestOf.get(speaker);
    const continued = own && !(pause(own, post) > THREAD_PAUSE) ? own : undefined;
    const thread = threadOf.get(answered ?? continued) ?? [];
    thread.push(post);
    threadOf.set(post, thread);
    byId.set(post.id, post);
    latestOf.set(speaker, post);
  }
  return linked >= LEAST_LINKED_SHARE * posts.length ? [...new Set(threadOf.values())] : undefined;
}

function dialogueOf(posts: readonly Post[], isAssistant: (post: Post) => boolean): Dialogue {
  const pinned = posts.filter(({ role }) => role === "system");
  return {
    context: pinned.map(({ message }) => message.text).join("\n") || undefined,
    turns: posts
      .filter(({ role }) => role !== "system")
      .map((post) => ({ ...post.message, role: isAssistant(post) ? "assistant" : "user" })),
  };
}

/** Where nothing says who the assistant is, whoever starts is the user, and all others answer. */
export function conversationsOf(posts: readonly Post[], assistant?: string): Dialogue[] {
  const speakerOf = ({ message }: Post) => message.speaker;
  const bySitting = (isAssistant: (post: Post) => boolean) =>
    splitAtPauses(posts).map((sitting) => dialogueOf(sitting, isAssistant));
  if (assistant !== undefined) return bySitting((post) => speakerOf(post) === assistant);
  if (posts.every(({ role }) => role)) {
    return [dialogueOf(posts, ({ role }) => role === "assistant")];
  }
  const speakers = new Set(posts.map(speakerOf));
  if (speakers.size <= 2) {
    const user =
      posts.find(({ role }) => role === "user") ?? posts.find(({ role }) => role === undefined);
    return bySitting((post) => speakerOf(post) !== user?.message.speaker);
  }
  const threads = disentangle(posts);
  if (!threads && posts.some(({ role }) => role === "assistant")) {
    return bySitting(({ role }) => role === "assistant");
  }
  return (threads ?? splitAtPauses(posts)).map((thread) =>
    dialogueOf(thread, (post) => speakerOf(post) !== speakerOf(thread[0])),
  );
}
