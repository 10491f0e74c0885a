/* The things that stand on the map: the two ends, the traveller, and the question after a tap. */
import { html, render } from 'lit';
import type { Point } from '../../city/geometry.ts';
import { t } from '../../language/message.ts';
import type { Pin } from '../../map/map-view.ts';
import { pointText } from '../../places/nearby.ts';
import { isRide } from '../../routing/advice/journey.ts';
import { pointOf, progressOf } from '../../trip/progress.ts';
import { nextTurnOf } from '../../trip/turns.ts';
import { button } from '../parts/controls.ts';
import { icon } from '../parts/icons.ts';
import { lineBadge } from '../parts/line-badge.ts';
import { type EndName, setEnd } from '../state/actions.ts';
import type { Params } from '../state/address.ts';
import { preview, settle } from '../state/navigation.ts';
import { chosenJourney } from '../state/plan.ts';
import { state } from '../state/store.ts';

/** A position older than this is no longer shown. */
const FIX_SECONDS = 120;

function element(classes: string | string[], label?: string): HTMLElement {
  const made = document.createElement('div');
  made.classList.add(...[classes].flat());
  made.setAttribute('role', label ? 'img' : 'group');
  made.setAttribute('aria-label', label ?? t('Use this point'));
  return made;
}

export class Pins {
  private readonly ends = {
    from: element(['pin', 'from'], t('noun|Start')),
    to: element(['pin', 'to'], t('Destination')),
  };
  private readonly traveller = element('traveller', t('You'));
  private readonly turn = element('next-turn', t('Next turn'));
  private readonly vehicle = element('vehicle', t('Your ride'));
  private readonly question = element('tap-question');
  /** A tap that could be either end. */
  tapped?: Point;

  constructor(private readonly onAnswer: () => void) {
    render(html`<span class="end-mark from">A</span>`, this.ends.from);
    render(html`<span class="end-mark to">B</span>`, this.ends.to);
    render(
      html`${button('start', t('From here'), () => this.answer('from'))}${button('flag', t('To here'), () => this.answer('to'))}`,
      this.question,
    );
  }

  private answer(end: EndName): void {
    const point = this.tapped!;
    this.tapped = undefined;
    setEnd(end, pointText(point));
    this.onAnswer();
  }

  current(): Record<string, Pin | undefined> {
    const { address, plan, trip, fix, now } = state;
    const followed = address.screen === 'trip' ? trip : undefined;
    const end = (name: EndName): Pin | undefined => {
      const point = (followed ? followed.journey.legs.at(name === 'from' ? 0 : -1)! : plan)?.[name]?.point;
      const placing = (at: Point): Params => ({ [name]: pointText(at) });
      // The journey that has been following the pin is still the chosen one when it lands.
      const drag: Pin['drag'] = {
        move: (at) => preview(placing(at)),
        drop: (at) => settle(placing(at), { replace: false }),
      };
      return point && { point, element: this.ends[name], anchor: 'bottom', drag: followed ? undefined : drag };
    };
    const seen = fix && now - fix.at <= FIX_SECONDS ? fix.point : undefined;
    const here = seen ?? (followed && pointOf(followed));
    this.traveller.toggleAttribute('data-guessed', !seen);
    const progress = followed && progressOf(followed);
    const leg = followed?.journey.legs[progress!.leg];
    const turn = leg && !isRide(leg) ? nextTurnOf(leg, progress!.metres)?.step : undefined;
    if (turn) render(icon(turn.turn), this.turn);
    const isAboard = seen && progress?.phase === 'moving';
    const ahead = followed
      ? followed.journey.legs.slice(progress!.leg + Number(Boolean(isAboard)))
      : chosenJourney()?.legs;
    const ride = state.highlight ? state.highlight.ride : ahead?.find(isRide);
    const vehicle = state.live?.inUse ? ride?.vehicle : undefined;
    if (vehicle) render(lineBadge(ride!.line), this.vehicle);
    return {
      vehicle: vehicle && { point: vehicle.point, element: this.vehicle, anchor: 'center' },
      turn: turn && { point: turn.point, element: this.turn, anchor: 'center' },
      from: end('from'),
      to: address.screen === 'reach' ? undefined : end('to'),
      traveller: here && { point: here, element: this.traveller, anchor: 'center' },
      question: this.tapped && { point: this.tapped, element: this.question, anchor: 'bottom' },
    };
  }
}
