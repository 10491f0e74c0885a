import './guide.css';
import { Printer } from 'lucide';
import { html, type TemplateResult } from 'lit';
import { type Message, msg, rich, t } from '../../language/message.ts';
import { bold } from '../game/words.ts';
import { button, columnTitles, titleBar } from '../parts/controls.ts';

const PLAN: [minutes: string, what: Message, how: Message][] = [
  [
    '0–8',
    msg('stage of a lesson|Join'),
    msg(
      'Ask who came by car, by bus, on foot. Count round the room so that each pupil has a number. They tap Game, then Play as a class, scan your code, and choose a way.',
    ),
  ],
  [
    '8–16',
    msg('Day 1'),
    msg(
      'Tap Scan with the camera and sweep it across the raised tablets: each gets a tick. Tap Run the day, and watch the race on the projector. Most will have taken the quickest road, and jammed it.',
    ),
  ],
  [
    '16–38',
    msg('stage of a lesson|Then'),
    msg(
      'For each further day, vote by a show of hands on a change to the town. Pupils scan the new code, see yesterday’s jams and points, and choose again. Sweep, and run the day.',
    ),
  ],
  ['38–45', msg('Discuss'), msg('Show the podium and what the class’s figures show, and ask the questions below.')],
];

/** One page, for a 45-minute lesson. */
export function guide(): TemplateResult {
  return html`<div class="sheet" tabindex="0" role="group" aria-label=${t('Teacher’s guide')}>
    <div class="narrow guide">
      ${titleBar(html`${t('The class is the traffic')} <small>${t('A 45-minute lesson with Wayleaf, for ages 9 to 14')}</small>`, { back: true, end: button(Printer, t('Print'), () => print()) })}
      <p>
        ${t('What happens when everyone follows the same advice? Each pupil stands for fifty commuters and chooses a way into town. The choices are run together, so the class makes its own jams, and then tries to cure them.')}
      </p>
      <h3>${t('Before the lesson')}</h3>
      <ul>
        <li>
          ${rich('With Wi-Fi, open Wayleaf on every tablet and wait for <b>Ready offline</b>. Then <b>install</b> it from Settings, or Safari may clear the tablets over a holiday. The lesson itself needs no network.', { b: bold })}
        </li>
        <li>
          ${rich('On your own tablet, tap <b>Game</b>, <b>Play as a class</b> and <b>Start rush hour</b>, and name the session. To rehearse, play <b>Rush hour together</b> from the game’s menu.', { b: bold })}
        </li>
      </ul>
      <h3>${t('The lesson')}</h3>
      <table>
        ${columnTitles(t('Minutes'), t('of a lesson|Stage'), t('What to do'))}
        <tbody>
          ${PLAN.map(
            ([minutes, what, how]) =>
              html`<tr>
                <td>${minutes}</td>
                <th scope="row">${t(what)}</th>
                <td>${t(how)}</td>
              </tr>`,
          )}
        </tbody>
      </table>
      <h3>${t('Questions')}</h3>
      <ul>
        <li>${t('The advice was right for each of us alone. Why did it go wrong when we all took it?')}</li>
        <li>${t('What happened to the drivers when more of us took the bus? Who paid for that?')}</li>
        <li>${t('Which change did most for minutes, and which for CO₂e? Would you vote the same way again?')}</li>
      </ul>
      <h3>${t('Another lesson: a challenge')}</h3>
      <p>
        ${rich('Tap <b>Set a challenge</b> and choose three rounds. Pupils find their own way, junction by junction, and then play again with the device, which sees every jam. Collect their results, and compare the routes on the projector. Those who share a tablet must all play alone first, or they are listed last.', { b: bold })}
      </p>
      <p>
        ${rich('<b>Our journeys</b> is a lesson on how the class itself comes to school, with its own plan and worksheet.', { b: bold })}
      </p>
      <h3>${t('Good to know')}</h3>
      <ul>
        <li>
          ${t('The best way from a pupil’s own home scores 100, counting minutes, CO₂e and coins. A pupil whose code is missed goes as they did the day before.')}
        </li>
        <li>
          ${t('CO₂e is greenhouse gas, counted as carbon dioxide, from UK Government averages. Rush hour is a simplified model: the roads are real, and its buses and car parks are made up.')}
        </li>
        <li>
          ${t('A pupil’s code holds a nickname and their choices. Nothing is sent anywhere. With no camera, type it.')}
        </li>
      </ul>
    </div>
  </div>`;
}
