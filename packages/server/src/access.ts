// Who may use the server.
import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { BlockList, isIP } from "node:net";
import { GlossaError } from "@glossa/core";

const SHORTEST_TOKEN = 16;

const loopback = new BlockList();
loopback.addSubnet("127.0.0.0", 8);
loopback.addAddress("::1", "ipv6");

/** No other name counts, since it may resolve to anything. */
function isLoopback(host: string): boolean {
  const family = isIP(host);
  if (family === 0) return host.toLowerCase() === "localhost";
  return loopback.check(host, family === 6 ? "ipv6" : "ipv4");
}

/** Digests are equally long, so a comparison tells nothing of the token's length either. */
const digestOf = (token: string) => createHash("sha256").update(token).digest();

function checkedToken(token: unknown): string {
  if (typeof token === "string" && token.length >= SHORTEST_TOKEN && /^[!-~]+$/.test(token)) {
    return token;
  }
  const problem = `The token must be ${SHORTEST_TOKEN} or more ASCII characters, without spaces.`;
  throw new GlossaError("INVALID_OPTION", problem, { remedy: '"openssl rand -hex 24" makes one.' });
}

/**
 * A page on another site can make a browser call loopback, or point its own name there (DNS
 * rebinding). The browser's headers give both away.
 */
function refuseForeign(headers: IncomingHttpHeaders, isPublic: boolean): void {
  const { host = "", origin, "sec-fetch-site": site } = headers;
  const [, bracketed, plain] = /^(?:\[(.+)\]|([^:]+))(?::\d+)?$/.exec(host) ?? [];
  if (!isLoopback(bracketed ?? plain ?? "")) {
    throw new GlossaError(
      "FOREIGN_REQUEST",
      "The Host header must be localhost or a loopback address.",
    );
  }
  // A link from elsewhere may open the pages, but an image or a script tag gets nothing.
  const isEmbedded = !isPublic && (site === "cross-site" || site === "same-site");
  if (isEmbedded || (origin !== undefined && origin !== `http://${host.toLowerCase()}`)) {
    throw new GlossaError("FOREIGN_REQUEST", "Pages of other origins may not use this server.");
  }
}

export interface Access {
  hasToken: boolean;
  /** Throws unless the request may go on. A public route needs no token. */
  admit(headers: IncomingHttpHeaders, isPublic: boolean): void;
}

/** Throws if the address needs a token and has none. */
export function accessFor(host: string, token: unknown): Access {
  const isLocal = isLoopback(host);
  const digest = token === undefined ? undefined : digestOf(checkedToken(token));
  if (!isLocal && !digest) {
    const problem = `Other machines may reach ${host}, so serving there needs a token.`;
    throw new GlossaError("TOKEN_REQUIRED", problem);
  }
  return {
    hasToken: digest !== undefined,
    admit(headers, isPublic) {
      if (isLocal) refuseForeign(headers, isPublic);
      if (!digest || isPublic) return;
      const [, given = ""] = /^Bearer +(\S+)$/i.exec(headers.authorization ?? "") ?? [];
      if (timingSafeEqual(digestOf(given), digest)) return;
      throw new GlossaError("UNAUTHORIZED", "The token is missing or wrong.", {
        remedy: 'Send it as "Authorization: Bearer TOKEN".',
      });
    },
  };
}
