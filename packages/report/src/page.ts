import { createHash } from "node:crypto";
import { type Content, html, Markup } from "./html.js";
import { STYLESHEET } from "./stylesheet.js";
import { legible, whole } from "./typography.js";

/** A whole document, whose policy lets it use its own stylesheet, perhaps its own pictures, and nothing else. */
export function page(title: string, body: Content, { pictures = false } = {}): string {
  const hash = createHash("sha256").update(STYLESHEET).digest("base64");
  const policy = `default-src 'none'; style-src 'sha256-${hash}'; base-uri 'none'; form-action 'none'${pictures ? "; img-src data:" : ""}`;
  return html`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="color-scheme" content="light dark">
    <title>${legible(title, 200)}</title>
    <style>${new Markup(STYLESHEET)}</style>
    </head>
    <body><main>${body}</main></body>
    </html>
    `.source;
}

/** A titled part of a page; `guide` tells a non-specialist how to read it. */
export function section(id: string, title: string, guide: Content, body: Content): Markup {
  return html`<section aria-labelledby="${id}">
    <h2 id="${id}">${title}</h2>
    <p class="guide">${guide}</p>
    ${body}
    </section>`;
}

/** Shows the first `shown` items and folds the rest away, unless they are only a few. */
export function folded<Item>(
  items: readonly Item[],
  shown: number,
  render: (items: readonly Item[]) => Markup,
): Markup {
  if (items.length <= shown + 3) return render(items);
  return html`${render(items.slice(0, shown))}
    <details class="rest"><summary>Show ${whole(items.length - shown)} more</summary>
    ${render(items.slice(shown))}</details>`;
}
