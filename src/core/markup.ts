const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/**
 * Text made safe for the content or a quoted attribute of HTML, XML or SVG. What XML cannot hold in any form
 * (most control characters, a lone surrogate) becomes U+FFFD, so that the document stays well formed.
 */
export function escapeMarkup(text: string): string {
  return text.replace(
    /[&<>"']|[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
    (char) => ENTITIES[char] ?? "\ufffd",
  );
}
