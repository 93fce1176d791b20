export { describePhrase, describeTag } from "./glossary.ts";
export { type HtmlSentenceOptions, type HtmlTextOptions, htmlSentence, htmlText } from "./marked-text.ts";
export { type HtmlReportOptions, htmlReport } from "./report.ts";
export { HTML_STYLES } from "./styles.ts";
