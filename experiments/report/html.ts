// HTML in which everything interpolated is text, unless it is itself Html.

export class Html {
  constructor(readonly markup: string) {}
}

type Content = Html | string | number | undefined | false | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(markupOf).join("");
  if (content === undefined || content === false) return "";
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...contents: readonly Content[]): Html {
  return new Html(parts.map((part, index) => part + markupOf(contents[index])).join(""));
}

/** A relative URL for a path of folders and a file. */
export function urlOf(...parts: readonly string[]): string {
  const segments = parts.flatMap((part) => part.split(/[\\/]/)).filter(Boolean);
  return segments.map(encodeURIComponent).join("/");
}

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1c1c1c; background: white; margin: 0 auto; padding: 24px; max-width: 1500px; overflow-wrap: anywhere }
h1 { font-size: 1.6em; margin: .3em 0 } h2 { font-size: 1.2em; margin: 1.6em 0 .4em } h3 { font-size: 1em }
a { color: #005a8e } .note { color: #555 } p, ul { max-width: 60em }
.scroll { overflow-x: auto }
table { border-collapse: collapse; overflow-wrap: normal } .wide { width: 100% }
th, td { text-align: left; vertical-align: top; padding: 6px 14px 6px 0; border-bottom: 1px solid #e2e2e2 }
.number { text-align: right; font-variant-numeric: tabular-nums }
.runs { display: grid; gap: 28px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 520px), 1fr)) }
.runs > * { min-width: 0 } svg { max-width: 100%; height: auto }
pre { background: #f4f4f4; padding: 8px 12px; white-space: pre-wrap }
.verdict { border-radius: 4px; padding: 1px 7px; white-space: nowrap; font-size: .9em; display: inline-block; margin: 1px 0 }
.reproduced { background: #d3efe5; color: #00513b } .not-reproduced { background: #fbdfcb; color: #7d3700 }
.inconclusive { background: #faf1c4; color: #5d5200 } .untestable { background: #ececec; color: #4a4a4a }
.depends { background: #dbe8f8; color: #16406e; white-space: normal }
.statement td { font-weight: 600; padding-top: 20px } .failed { color: #a40000 }`;

/** A whole page. It loads nothing and runs no script, so it opens offline. */
export function page(title: string, body: Html): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
${body}
</body>
</html>
`.markup;
}
