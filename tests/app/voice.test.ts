import { expect, test } from 'vitest';
import { bestVoice } from '../../src/app/trip/best-voice.ts';

const voice = (voiceURI, lang, more = {}) => ({ voiceURI, lang, localService: true, default: false, ...more });
const chosen = (voices, device = 'en-GB', language = 'en') => bestVoice(voices, language, device)?.voiceURI;

test('the user’s own choice is taken, unless it needs a signal or is not English', () => {
  const british = voice('british', 'en_GB');
  expect(chosen([british, voice('own', 'en-AU', { default: true })])).toBe('own');
  expect(chosen([voice('own', 'en-GB', { default: true, localService: false }), british])).toBe('british');
  expect(chosen([voice('own', 'de-DE', { default: true }), voice('middle', 'enm')])).toBeUndefined();
});

test('where every voice is the default, as in Safari, a plain one of the user’s country is taken', () => {
  const voices = [
    ['com.apple.speech.synthesis.voice.Albert', 'en-US'],
    ['com.apple.eloquence.en-GB.Grandpa', 'en-GB'],
    ['com.apple.voice.compact.en-US.Samantha', 'en-US'],
    ['com.apple.voice.compact.en-GB.Daniel', 'en-GB'],
  ].map(([uri, lang]) => voice(uri, lang, { default: true }));
  expect(['en-GB', 'en-US', 'fr'].map((language) => chosen(voices, language).split('.').at(-1))).toEqual([
    'Daniel',
    'Samantha',
    'Daniel',
  ]);
});

test('Firefox on Android’s three-letter codes are English', () => {
  expect(chosen([voice('a', 'deu-DEU'), voice('b', 'eng')])).toBe('b');
  expect(chosen([voice('a', 'eng-USA-f00'), voice('b', 'eng-GBR-f00')])).toBe('b');
});

test('the voice speaks the app’s language, however the device writes its tag, or there is none', () => {
  const voices = [
    voice('english', 'en-GB', { default: true }),
    voice('austrian', 'de_AT'),
    voice('german', 'deu-DEU-f00'),
    voice('polish', 'pl-PL'),
    voice('welsh', 'cy-GB', { localService: false }),
    voice('nameless', ''),
  ];
  expect(['de', 'pl', 'cy'].map((language) => chosen(voices, 'en-GB', language))).toEqual([
    'german',
    'polish',
    undefined,
  ]);
  expect(chosen(voices, 'de-AT', 'de')).toBe('austrian');
});
