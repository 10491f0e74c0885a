import { html, nothing, type TemplateResult } from 'lit';
import { CircleCheck } from 'lucide';
import { around } from '../../../city/geometry.ts';
import { t } from '../../../language/message.ts';
import { icon } from '../../parts/icons.ts';
import type { Bench } from '../bench.ts';
import { type Problem, problemsOf } from '../../../town/checks.ts';

const MOST_SHOWN = 30;

function problemCard(bench: Bench, problem: Problem): TemplateResult {
  const { text, point, fixes, kind } = problem;
  const show = (): void => {
    bench.set({ chosen: { problem } });
    if (point) bench.screen.show(around(point, kind === 'duplicate' || kind === 'miss' ? 200 : 900));
  };
  return html`<li class="problem" aria-current=${problem === bench.chosen.problem}>
    <button class="row" @click=${show}>
      ${icon('warning')}<span class="row-text"
        >${text}${point ? html`<small>${t('Show me where')}</small>` : nothing}</span
      >
    </button>
    <div class="buttons">
      ${fixes.map(({ label, fixed }, i) => html`<button class="button ${i === 0 ? 'primary' : 'plain'}" @click=${() => bench.edit(fixed, {})}>${label}</button>`)}
    </div>
  </li>`;
}

export function checksPanel(bench: Bench): TemplateResult {
  const problems = problemsOf(bench.drawing);
  if (problems.length === 0) {
    return html`<div class="all-clear">
      ${icon(CircleCheck)}
      <h3>${t('Nothing to fix')}</h3>
      <p>${t('No doubled junctions, no roads that miss, nothing cut off, and every line has a road to run on.')}</p>
    </div>`;
  }
  const shown = problems.filter((problem, i) => i < MOST_SHOWN || problem === bench.chosen.problem);
  return html`<ul class="problems">
      ${shown.map((problem) => problemCard(bench, problem))}
    </ul>
    ${problems.length > shown.length ? html`<p class="small-print">${t('{problems, plural, one {There is # more.} other {There are # more.}}', { problems: problems.length - shown.length })}</p>` : nothing}`;
}
