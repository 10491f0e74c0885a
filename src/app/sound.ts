import { once } from '../once.ts';
import { state } from './state/store.ts';

const context = once(() => new AudioContext());

/** Browsers only let sound begin during a tap, and take a while over it, so call this from one that comes before it is needed. */
export function prepareSound(): void {
  void context().resume();
}

/** Plays notes one after another, in hertz, unless the user has turned sound off. */
export function play(notes: readonly number[], seconds = 0.18, volume = 0.25): void {
  if (!state.user.sound) return;
  prepareSound();
  const audio = context();
  notes.forEach((frequency, i) => {
    const start = audio.currentTime + i * seconds;
    const tone = new OscillatorNode(audio, { type: 'triangle', frequency });
    const envelope = new GainNode(audio, { gain: 0 });
    envelope.gain.setValueAtTime(volume, start).exponentialRampToValueAtTime(0.001, start + 1.5 * seconds);
    tone.connect(envelope).connect(audio.destination);
    tone.start(start);
    tone.stop(start + 1.5 * seconds);
  });
}
