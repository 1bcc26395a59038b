// Calls to the server that the pages came from. Paths are relative, so a proxy may add a prefix.

const TOKEN_KEY = "glossa-token";

export class Unauthorized extends Error {}

/** Kept for this tab alone. */
export function rememberToken(token: string): void {
  sessionStorage.setItem(TOKEN_KEY, token);
}

async function send(path: string, body?: object, signal?: AbortSignal): Promise<Response> {
  const token = sessionStorage.getItem(TOKEN_KEY);
  const response = await fetch(`v1/${path}`, {
    method: body ? "POST" : "GET",
    headers: {
      "content-type": "application/json",
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: body && JSON.stringify(body),
    signal,
  }).catch((cause) => {
    throw new Error("The server cannot be reached.", { cause });
  });
  if (response.ok) return response;
  const failure: { error?: { message: string } } = await response.json().catch(() => ({}));
  const message = failure.error?.message ?? `The server answered ${response.status}.`;
  throw response.status === 401 ? new Unauthorized(message) : new Error(message);
}

export async function call<Answer>(
  path: string,
  body?: object,
  signal?: AbortSignal,
): Promise<Answer> {
  return (await send(path, body, signal)).json();
}

/** The data of each server-sent event. */
export async function* stream<Event>(
  path: string,
  body: object,
  signal: AbortSignal,
): AsyncGenerator<Event> {
  const response = await send(path, body, signal);
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    const events = (rest + read.value).split("\n\n");
    rest = events.pop() ?? "";
    for (const event of events) {
      if (event === "data: [DONE]") return;
      const data = JSON.parse(event.slice("data: ".length));
      if (data.error) throw new Error(data.error.message);
      yield data;
    }
  }
  throw new Error("The reply was cut short.");
}
