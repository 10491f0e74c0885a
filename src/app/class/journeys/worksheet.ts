import { Printer } from 'lucide';
import { html, type TemplateResult } from 'lit';
import { figure } from '../../../language/formats.ts';
import { readAnswer } from '../../../game/journeys/codes.ts';
import { classTotals } from '../../../game/journeys/lesson.ts';
import type { SavedLesson } from '../../../game/journeys/saved.ts';
import { EXAMPLE_CLASS, worksheetOf } from '../../../game/journeys/worksheet.ts';
import { rich, t } from '../../../language/message.ts';
import { WAY_WORDS } from '../../../words/way-text.ts';
import { bold } from '../../game/words.ts';
import { button, columnTitles, titleBar } from '../../parts/controls.ts';

/** A page for each pupil, and one for the teacher. Until a class has answered, it is about an example. */
export function worksheet(saved?: SavedLesson): TemplateResult {
  const isOwn = saved !== undefined && saved.answers.length > 0;
  const totals = isOwn ? classTotals(saved.answers.map(readAnswer)) : EXAMPLE_CLASS;
  const questions = worksheetOf(totals);
  const whose = isOwn ? [saved.name, saved.schoolName].filter(Boolean).join(', ') : t('An example class');
  return html`<div class="sheet" tabindex="0" role="group" aria-label=${t('Worksheet')}>
    <div class="narrow guide worksheet">
      ${titleBar(html`${t('Our journeys')} <small>${whose}</small>`, { back: true, end: button(Printer, t('Print'), () => print()) })}
      <p class="blank">${t('of a pupil|Name')}</p>
      <table>
        ${columnTitles(t('How they came'), t('Pupils'), t('CO₂e a year, in kg'))}
        <tbody>
          ${totals.ways
            .filter(({ came }) => came > 0)
            .map(
              ({ way, came, kg }) =>
                html`<tr>
                  <th scope="row">${t(WAY_WORDS[way])}</th>
                  <td>${came}</td>
                  <td>${figure(kg, 0)}</td>
                </tr>`,
            )}
        </tbody>
      </table>
      <p><small>${t('CO₂e is the gas that warms the planet, counted as carbon dioxide.')}</small></p>
      <ol class="questions">
        ${questions.map(([question]) => html`<li>${question}</li>`)}
      </ol>
      <section class="answers">
        <h3>${t('Answers, for the teacher')}</h3>
        <ol>
          ${questions.map(([question, answer]) => html`<li>${question} <strong>${answer}</strong></li>`)}
        </ol>
        <h3>${t('The lesson, in 45 minutes')}</h3>
        <ul>
          <li>
            ${rich('<b>5 minutes.</b> Ask the class to guess what its journeys to school make in a year.', { b: bold })}
          </li>
          <li>
            ${rich('<b>15 minutes.</b> Show the code. Pupils tap where they live, say how they came, and may make a pledge. Collect their codes.', { b: bold })}
          </li>
          <li>
            ${rich('<b>10 minutes.</b> Project <b>Our class</b>. Who lives near enough to walk? Where would a bus help?', { b: bold })}
          </li>
          <li>${rich('<b>15 minutes.</b> The worksheet.', { b: bold })}</li>
        </ul>
        <p>
          ${t('Children seldom choose how they travel, so talk about the class, not about anyone in it. The figures are estimates. A lift counts as one drive each way, and not the driver’s way home.')}
        </p>
      </section>
    </div>
  </div>`;
}
