import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addressAfter, addressText, parseAddress, preferencesIn, sharedSettings } from '../../src/app/state/address.ts';
import { DEFAULT_PREFERENCES } from '../../src/routing/advice/query.ts';

test('an address is readable, and an empty one is the first screen', () => {
  const params = { from: '52.9,-1.2', to: 'stop:A 1', at: '2025-03-12T08:00', form: undefined };
  expect(addressText({ screen: 'advise', params })).toBe('#/advise?from=52.9,-1.2&to=stop:A+1&at=2025-03-12T08:00');
  expect(['', '#', '#/', '#/steps/', '#steps?to=%'].map((hash) => parseAddress(hash).screen)).toEqual([
    'advise',
    'advise',
    'advise',
    'steps',
    'steps',
  ]);
});

test('any place survives the address', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string({ minLength: 1 }), fc.string({ minLength: 1, unit: 'grapheme' })), (to) => {
      const { hash } = new URL(addressText({ screen: 'advise', params: { to } }), 'http://localhost/');
      expect(parseAddress(hash).params).toEqual({ to });
    }),
  );
});

test('the plan goes from screen to screen, and a screen’s own fields do not', () => {
  const search = parseAddress('#/search?from=A&priority=pollution&q=bee&end=to');
  expect(addressText(addressAfter(search, 'advise', { to: 'B' }))).toBe('#/advise?from=A&priority=pollution&to=B');
});

test('a shared address gives the sender’s settings in place of all of the reader’s', () => {
  const sender = { ...DEFAULT_PREFERENCES, bike: true, allowanceMinutes: 0, vehicle: 'electric' };
  const reader = { ...DEFAULT_PREFERENCES, people: 4, stepFree: true };
  const address = parseAddress(addressText({ screen: 'advise', params: sharedSettings(sender) }));
  expect(preferencesIn(address, reader)).toEqual(sender);
  expect(preferencesIn(parseAddress('#/advise?people=2'), reader)).toEqual({ ...reader, people: 2 });
});
