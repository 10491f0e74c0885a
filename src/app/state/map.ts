/* What the map shows. */
import type { Camera } from '../../map/map-view.ts';
import { type Highlight, state, update } from './store.ts';

/** Returns the way to take it off, which leaves alone any that a new screen has put in its place. */
export function highlightOnMap(highlight: Highlight): () => void {
  update({ highlight });
  return () => queueMicrotask(() => state.highlight === highlight && update({ highlight: undefined }));
}

export function noteCamera(camera: Camera): void {
  update({ camera });
}
