// What the user has written in a view: kept in the browser between visits, and carried by a link.

/** A text area, a menu or an editor. */
export interface Field {
  value: string;
}

export type Fields = Readonly<Record<string, Field>>;

const keyOf = (view: string): string => `syntagma-playground:${view}`;

/** The fields' values in the form of a query, which is how both the store and a link hold them. */
export function encodeDraft(fields: Fields): string {
  return String(new URLSearchParams(Object.entries(fields).map(([name, { value }]) => [name, value])));
}

/** Gives each field its value in `draft`, if it has one there. */
export function applyDraft(fields: Fields, draft: string): void {
  const values = new URLSearchParams(draft);
  for (const [name, field] of Object.entries(fields)) {
    const value = values.get(name);
    const isChoice =
      !(field instanceof HTMLSelectElement) || [...field.options].some((option) => option.value === value);
    if (value !== null && isChoice) field.value = value;
  }
}

/** The draft of the last visit; an empty one if there was none, or if the browser forbids storage. */
export function storedDraft(view: string): string {
  try {
    return localStorage.getItem(keyOf(view)) ?? "";
  } catch {
    return "";
  }
}

/** Keeps a draft, and says whether it could: storage may be forbidden or full. */
export function storeDraft(view: string, draft: string): boolean {
  try {
    localStorage.setItem(keyOf(view), draft);
    return true;
  } catch {
    return false;
  }
}
