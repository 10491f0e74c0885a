import { html, type TemplateResult } from 'lit';

/** Fills in a message's `<b>…</b>`. */
export const b = (inside: unknown): TemplateResult => html`<b>${inside}</b>`;
