// Blue and orange stay apart under the common kinds of colour blindness. Paper is always light.
export const STYLESHEET = `
:root {
  --page: #f6f7f9; --card: #fff; --ink: #1a2230; --quiet: #586274; --rule: #e2e6ec;
  --first: #2563c9; --second: #c8590f; --first-wash: 70 135 235; --second-wash: 240 135 55;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #0f1319; --card: #181e27; --ink: #e8ecf2; --quiet: #a0abbc; --rule: #2b3442;
    --first: #72a7f7; --second: #f2a05c; --first-wash: 55 115 215; --second-wash: 190 95 25;
  }
}
* { box-sizing: border-box; margin: 0; padding: 0; print-color-adjust: exact; }
body {
  background: var(--page); color: var(--ink); overflow-wrap: anywhere;
  font: 0.9375rem/1.5 system-ui, -apple-system, "Segoe UI", Roboto, "Noto Sans", sans-serif;
}
main { max-width: 64rem; margin: auto; padding: 3rem 1.5rem; }
header { margin-bottom: 1.75rem; }
h1 { font-size: clamp(1.5rem, 5vw, 2.1rem); line-height: 1.2; letter-spacing: -0.02em; }
h2 { font-size: 1.15rem; letter-spacing: -0.01em; }
b, h2, .figure { font-weight: 650; }
section {
  margin-top: 1.25rem; padding: 1.5rem 1.75rem; min-width: 0;
  background: var(--card); border: 1px solid var(--rule); border-radius: 12px;
}
dt, thead, .quiet, .guide, .legend, .sure, .index { color: var(--quiet); }
dt, thead, summary, .legend, .sure, .index { font-size: 0.8125rem; }
summary { color: var(--first); cursor: pointer; padding: 0.25rem 0; }
.rest > summary { padding: 0.6rem 0 0.25rem; font-weight: 600; }
.kind { color: var(--first); font-weight: 600; font-size: 0.875rem; margin-bottom: 0.4rem; }
.facts { display: flex; flex-wrap: wrap; gap: 0.6rem 2.25rem; margin-top: 1.1rem; }
.facts dd { font-weight: 550; }
.guide { max-width: 50rem; margin-top: 0.25rem; font-size: 0.875rem; }
h2 + .guide:not(:last-child) { margin-bottom: 1.1rem; }

.headline { display: grid; grid-template-columns: repeat(3, 1fr); gap: 1.5rem; }
.headline > div + div { border-left: 1px solid var(--rule); padding-left: 1.5rem; }
.headline dt { font-size: 0.9375rem; font-weight: 600; color: var(--ink); }
.figure { font-size: 2.6rem; line-height: 1.2; letter-spacing: -0.03em; }
.headline > :first-child .figure { color: var(--first); }
.warnings { border-color: rgb(var(--second-wash) / 0.5); background: rgb(var(--second-wash) / 0.09); }
.warnings { padding-block: 1rem; }
.warnings h2 { font-size: 1rem; }
.warnings li { margin: 0.25rem 0 0 1.1rem; }

table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th { font-weight: 400; }
th, td { padding: 0.42rem 0 0.42rem 0.5rem; text-align: right; }
.scores, .pairs { width: 100%; table-layout: fixed; }
:is(.scores, .pairs) tr { border-bottom: 1px solid var(--rule); }
:is(.scores, .pairs) thead th { width: 5.25rem; white-space: nowrap; }
:is(.scores, .pairs) tr > :is(:first-child, .words) { width: auto; text-align: left; }
:is(.scores, .pairs) tr > :first-child { padding-left: 0; }
.scores .wide { width: 24%; }
.pairs .wide { width: 12%; }
.bar { display: block; width: 100%; height: 8px; }
.track { fill: var(--rule); }

.scroll { overflow-x: auto; }
.matrix { margin: auto; border-collapse: separate; border-spacing: 3px; font-size: 0.875rem; }
.matrix th, .matrix td { padding: 0.5rem 0.3rem; text-align: center; overflow-wrap: normal; }
.matrix thead th { padding-block: 0.1rem; }
.matrix tr > th:first-child {
  min-width: 6.5rem; max-width: 18rem; padding-right: 0.6rem; text-align: right;
  overflow-wrap: anywhere;
}
.matrix tbody td { width: 3.9rem; min-width: 2.2rem; border-radius: 5px; }
.small tbody td { width: 8rem; height: 4rem; font-size: 1.1rem; }
.index { display: inline-block; min-width: 1.2rem; }
.hit { --wash: var(--first-wash); }
.miss { --wash: var(--second-wash); }
td.hit, td.miss { background: rgb(var(--wash) / var(--strength)); }
td.shade0 { background: var(--page); color: var(--quiet); }
.shade1 { --strength: 0.1; }
.shade2 { --strength: 0.25; }
.shade3 { --strength: 0.42; }
.shade4 { --strength: 0.6; }
.shade5 { --strength: 0.78; }

.plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 20rem), 1fr)); }
.plots { column-gap: 1.25rem; }
.plots section { display: flex; flex-direction: column; }
.plot { width: 100%; max-width: 32rem; margin: auto auto 0; }
.plot text { fill: var(--quiet); font-size: 12.5px; text-anchor: middle; }
.plot .end { text-anchor: end; }
.grid { stroke: var(--rule); }
.axis { stroke: var(--quiet); }
.first { color: var(--first); }
.second { color: var(--second); }
.mark { fill: currentColor; }
.crowd { fill-opacity: 0.4; }
.line { fill: none; stroke: currentColor; stroke-width: 2; stroke-linejoin: round; }
.line.second { stroke-dasharray: 6 3; }
.ideal { color: var(--quiet); stroke-width: 1.25; stroke-dasharray: 4 4; }
.range { color: var(--first); stroke-width: 3; opacity: 0.3; }
.legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 1.25rem; list-style: none; }
.legend { margin-top: 0.5rem; }
.legend svg { margin-right: 0.4rem; }

.note { display: block; color: var(--quiet); font-size: 0.8125rem; }
.features > div { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 3fr); gap: 1rem; }
.features > div { padding: 0.45rem 0; border-top: 1px solid var(--rule); align-items: baseline; }
.features dt { color: var(--ink); font-size: 0.875rem; }
.features .tag { white-space: pre-wrap; }

.examples > li {
  display: grid; grid-template-columns: minmax(0, 1fr) 24rem; gap: 0.5rem 2rem;
  align-items: start; padding: 0.8rem 0; border-top: 1px solid var(--rule);
}
.passage { overflow: hidden; }
.long details .passage { white-space: pre-wrap; }
.long:has(details[open]) > .passage { display: none; }
.verdict { display: grid; grid-template-columns: 4.4rem minmax(0, 1fr); gap: 0.2rem 0; }
.verdict { align-items: baseline; }
.tag {
  display: inline-flex; max-width: 100%; margin-block: 1px; padding: 0.05rem 0.5rem;
  border-radius: 6px; font-size: 0.8125rem; background: rgb(var(--wash, 128 138 155) / 0.2);
}
.sure { white-space: nowrap; }

.map { display: block; width: 100%; }
.map circle { fill: currentColor; fill-opacity: 0.65; }
.map text { fill: var(--ink); font-size: 13px; font-weight: 600; text-anchor: middle; }
.map text { paint-order: stroke; stroke: var(--card); stroke-width: 3.5; stroke-linejoin: round; }
.topics > li {
  display: grid; grid-template-columns: 14rem minmax(0, 1fr); gap: 0.5rem 2rem;
  padding: 1rem 0; border-top: 1px solid var(--rule);
}
.topics h3 { font-size: 1rem; }
.topics .bar { margin: 0.35rem 0; }
.topics .quotes > li { display: block; margin-top: 0.5rem; padding-left: 0.7rem; font-size: 0.875rem; }
.topics .quotes > li { border-left: 2px solid var(--rule); }
.segments > li {
  display: grid; grid-template-columns: 6rem minmax(0, 1fr); gap: 1.5rem;
  padding: 0.8rem 0; border-top: 1px solid var(--rule);
}
.segments p + p { margin-top: 0.3rem; }
.segments mark { color: inherit; border-radius: 3px; background: rgb(var(--wash) / var(--strength)); }
.segments .quiet mark { background: none; text-decoration: underline dotted var(--second); }
.omission { color: var(--second); font-weight: 700; }
.overlay { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: 0.3rem; margin: 1rem 0 0; }
.overlay figcaption { grid-column: 1 / -1; font-size: 0.875rem; }
.overlay img { width: 100%; border-radius: 4px; }
.priors { table-layout: fixed; width: 100%; min-width: 40rem; font-size: 0.72rem; }
.priors :is(th, td) { padding: 2px; border: 0; text-align: center; overflow-wrap: anywhere; }
.priors img { display: block; width: 100%; max-width: 8rem; margin: auto; outline: 1px solid var(--rule); }
.hue0 { color: #3b7ddd; } .hue1 { color: #e8802a; } .hue2 { color: #2fa36b; } .hue3 { color: #d9485f; }
.hue4 { color: #9467d6; } .hue5 { color: #1fadc2; } .hue6 { color: #c9a514; } .hue7 { color: #e072b8; }
.hue8 { color: #a3704f; } .hue9 { color: #86b32d; } .no-topic { color: #98a1b0; }

@media screen and (max-width: 46rem) {
  main { padding: 1.5rem 0.6rem; }
  header { padding: 0 0.6rem; }
  section { padding: 1rem 0.9rem; margin-top: 0.75rem; }
  table { font-size: 0.8125rem; }
  thead { font-size: 0.72rem; }
  .headline, .examples > li, .topics > li { grid-template-columns: minmax(0, 1fr); }
  .headline { gap: 1rem; }
  .headline > div + div { border: 0; border-top: 1px solid var(--rule); padding: 1rem 0 0; }
  .wide { display: none; }
  :is(.scores, .pairs) thead th { width: 2.9rem; }
  .scores thead th:nth-child(4) { width: 3.9rem; }
  .matrix { border-spacing: 2px; font-size: 0.75rem; }
  .matrix tbody td { min-width: 1.5rem; padding-inline: 0.1rem; }
  .matrix tr > th:first-child { min-width: 7.25rem; padding-inline: 0 0.3rem; }
  .plot text { font-size: 14px; }
}
@media print {
  :root { --page: #fff; font-size: 12.5px; }
  main { max-width: none; padding: 0; }
  section { border-width: 1px 0 0; border-radius: 0; padding: 1rem 0 0; }
  .warnings { padding: 0.75rem 1rem; }
  h2, .guide { break-after: avoid; }
  tr, li, .guide, .headline, .plots section, .matrix { break-inside: avoid; }
  summary { display: none; }
  .rest::details-content { content-visibility: visible; }
}
`;
