import { language } from '../../language/language.ts';
import { once } from '../../once.ts';
import { state } from '../state/store.ts';
import { bestVoice } from './best-voice.ts';

export const offlineVoice = (): SpeechSynthesisVoice | undefined =>
  bestVoice(globalThis.speechSynthesis?.getVoices() ?? [], language(), navigator.language);

const voiceInUse = (): SpeechSynthesisVoice | undefined =>
  state.user.sound && state.user.speech ? offlineVoice() : undefined;

/** What is pressing cuts short whatever is being said. */
export function speak(text: string, isPressing = false): void {
  const voice = voiceInUse();
  if (!voice) return;
  if (isPressing) speechSynthesis.cancel();
  speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(text), { voice, lang: voice.lang }));
}

const sayNothing = once(() => speak(''));

/** Safari only lets a page speak once it has done so during a tap. */
export function prepareVoice(): void {
  if (voiceInUse()) sayNothing();
}
