import './line-badge.css';
import { html, type TemplateResult } from 'lit';
import type { LineLabel } from '../../routing/advice/journey.ts';
import { lineTitle } from '../../words/wording.ts';
import { icon } from './icons.ts';

/** Black or white, whichever has the more contrast, as WCAG measures it. One of them always has 4.5 to 1. */
function inkOn(colour: string): string {
  const [red, green, blue] = [1, 3, 5]
    .map((at) => parseInt(colour.slice(at, at + 2), 16) / 255)
    .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 ? '#000' : '#fff';
}

/** For an element's `style` property, which a strict content security policy allows where it forbids the attribute. */
export function lineStyle({ colour }: LineLabel): string {
  return /^#[\da-f]{6}$/i.test(colour) ? `--line: ${colour}; --on-line: ${inkOn(colour)}` : '';
}

export function lineBadge(line: LineLabel): TemplateResult {
  return html`<span
    class="line-badge"
    data-mode=${line.mode}
    role="img"
    aria-label=${lineTitle(line)}
    .style=${lineStyle(line)}
    >${icon(line.mode)}<span>${line.name}</span></span
  >`;
}
