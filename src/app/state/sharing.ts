/* A link to some advice, which gives away no more than its sender has seen that it will. */
import { metresBetween } from '../../city/geometry.ts';
import { t } from '../../language/message.ts';
import type { Waypoint } from '../../routing/advice/journey.ts';
import { addressAfter, addressText, OWN_SETTINGS, sharedSettings } from './address.ts';
import { mention } from './notices.ts';
import { askAdvisor } from './open-city.ts';
import { atText, planRequest } from './plan.ts';
import { state, update } from './store.ts';

/** An end this near a saved place, or the traveller, shows where that is. */
const PRIVATE_METRES = 100;
const POSITION = /^\s*-?\d+\.\d+\s*,\s*-?\d+\.\d+\s*$/;

interface End {
  name: string;
  place: string;
}

export interface Sharing {
  /** From and to: as they are, and with any that may be someone's door moved to somewhere public. */
  exact: End[];
  nearby: End[];
  isExact: boolean;
  withSettings: boolean;
}

function isPrivate(place: string, { point }: Waypoint): boolean {
  const own = [...state.user.saved, ...(state.fix ? [state.fix] : [])];
  return POSITION.test(place) || own.some((each) => metresBetween(each.point, point) <= PRIVATE_METRES);
}

/** Shows what would be sent. */
export async function offerToShare(): Promise<void> {
  const ends = (['from', 'to'] as const).map((end) => ({ ...state.plan![end]!, place: planRequest()[end]! }));
  const nearby = await Promise.all(
    ends.map((end) => (isPrivate(end.place, end) ? askAdvisor((advisor) => advisor.publicPlace(end.point)) : end)),
  );
  update({ dialog: { exact: ends, nearby, isExact: false, withSettings: false } });
}

export const endsSent = ({ exact, nearby, isExact }: Sharing): End[] => (isExact ? exact : nearby);

function linkFor(sharing: Sharing): string {
  const [from, to] = endsSent(sharing).map(({ place }) => place);
  const settings = sharing.withSettings ? sharedSettings(planRequest().preferences) : OWN_SETTINGS;
  const fixed = { city: state.city!.entry.slug, from, to, at: atText(state.plan!.at), ...settings };
  return new URL(addressText(addressAfter(state.address, 'advise', fixed)), location.href).href;
}

export async function share(sharing: Sharing): Promise<void> {
  const [url, [from, to]] = [linkFor(sharing), endsSent(sharing)];
  try {
    if (navigator.share)
      return await navigator.share({ title: t('{from} to {to}', { from: from.name, to: to.name }), url });
    await navigator.clipboard.writeText(url);
    mention(t('The link to this advice has been copied.'));
  } catch (error) {
    if ((error as Error).name === 'AbortError') return;
    location.assign(url);
    mention(t('The link to this advice is in the address bar.'));
  }
}
