import './hill-profile.css';
import { html, nothing } from 'lit';
import { unitText } from '../../language/formats.ts';
import type { ActiveLeg } from '../../routing/advice/journey.ts';
import { hillsText } from '../../words/going-text.ts';
import type { View } from './controls.ts';

/** It is drawn at least this many metres tall, so that a gentle rise does not look like a mountain. */
const LEAST_RANGE_METRES = 40;
/** Of the picture's height: a strip of ground under the lowest point, and air over the highest. */
const [GROUND, AIR] = [12, 4];

/** The ups and downs of a leg, from left to right. A level one has none. */
export function hillProfile(leg: ActiveLeg): View {
  const { heights = [] } = leg;
  if (!hillsText(leg)) return nothing;
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const scale = (100 - GROUND - AIR) / Math.max(LEAST_RANGE_METRES, high - low);
  const line = heights.map((height, i) => `${i},${(100 - GROUND - scale * (height - low)).toFixed(1)}`).join(' ');
  const last = heights.length - 1;
  return html`<span class="hill-profile" aria-hidden="true">
    <small>${unitText(heights[0], 'meter')}</small>
    <svg viewBox="0 0 ${last} 100" preserveAspectRatio="none">
      <polygon points="0,100 ${line} ${last},100" />
      <polyline points=${line} />
    </svg>
    <small>${unitText(heights[last], 'meter')}</small>
  </span>`;
}
