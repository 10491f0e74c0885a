import { spanned } from '../../city/drafting/spanning.ts';
import type { StreetsDraft } from '../../city/drafting/streets-draft.ts';
import { storedHeight } from '../../city/heights.ts';
import type { Metres } from '../../quantities.ts';
import { type Ground, smoothedProfiles } from './smoothing.ts';
import { isOffGround, junctionsAloft } from './spans.ts';

/** A section runs straight between the heights that it keeps, to within this. */
const TOLERANCE_METRES = 1;

/** The same line, as so many even steps. */
function resampled(profile: readonly Metres[], steps: number): Metres[] {
  return Array.from({ length: steps + 1 }, (_, n) => {
    const at = (n * (profile.length - 1)) / steps;
    return profile[Math.floor(at)] + (at % 1) * (profile[Math.ceil(at)] - profile[Math.floor(at)]);
  });
}

/** As few as will do, which for most sections is none. */
function innerHeights(profile: readonly Metres[]): Metres[] {
  for (let steps = 1; steps < profile.length - 1; steps = Math.ceil(1.2 * steps)) {
    const kept = resampled(profile, steps);
    if (resampled(kept, profile.length - 1).every((metres, n) => Math.abs(metres - profile[n]) <= TOLERANCE_METRES))
      return kept.slice(1, -1);
  }
  return profile.slice(1, -1);
}

export function streetsOn(ground: Ground, streets: StreetsDraft): StreetsDraft {
  const profiles = smoothedProfiles(streets, junctionsAloft(streets), ground);
  const heights = spanned(profiles.junctions, streets.sections.filter(isOffGround));
  return {
    ...streets,
    junctions: streets.junctions.map((junction, i) => ({
      ...junction,
      height: storedHeight(Number.isNaN(heights[i]) ? ground.heightAt(junction.point) : heights[i]),
    })),
    sections: streets.sections.map((section, i) => {
      const inner = innerHeights(profiles.sections[i]);
      return inner.length > 0 ? { ...section, heights: inner.map(storedHeight) } : section;
    }),
  };
}
