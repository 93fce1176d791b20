import { type Content, Html, html } from "./html.ts";
import { HTML_STYLES, PAGE_STYLES } from "./styles.ts";

/** A page is one file: the browser is told to fetch nothing for it. */
const POLICY = new Html("default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:");

/** A page up to its content. It comes apart from its end, so that a long text can be written as it is read. */
export function pageStart(title: string, subtitle?: string): Html {
  return html`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <link rel="icon" href="data:,">
    <title>${title}</title>
    <style>${new Html(HTML_STYLES + PAGE_STYLES)}</style>
    </head>
    <body>
    <header><h1>${title}</h1>${subtitle && html`<p>${subtitle}</p>`}</header>
    <main>`;
}

/** A page after its content. */
export function pageEnd(script?: string): Html {
  return html`</main>${script && html`<script>${new Html(script)}</script>`}</body></html>\n`;
}

/** A titled part of a report. `hint` says how to read it. */
export function section(title: string, hint: string, content: Content): Html {
  return html`<section><h2>${title}</h2><p class="hint">${hint}</p>${content}</section>\n`;
}

/** A score in large print, with what it rests on. */
export type Figure = readonly [name: string, value: string, detail?: string | undefined];

export function figureList(figures: readonly Figure[]): Html {
  const items = figures.map(([name, value, detail]) => {
    return html`<div><dt>${name}</dt><dd>${value}${detail && html` <small>${detail}</small>`}</dd></div>`;
  });
  return html`<dl class="figures">${items}</dl>`;
}
