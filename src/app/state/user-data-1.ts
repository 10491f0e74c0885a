/* Version 1 of the user's data, brought up to version 2. */
import * as v from 'valibot';

const Version1 = v.looseObject({
  preferences: v.optional(v.looseObject({ maxWalkMinutes: v.optional(v.number()) }), {}),
  display: v.optional(v.string()),
  priority: v.optional(v.string()),
});

const unless = <Value>(usual: Value, value: Value | undefined): Value | undefined =>
  value === usual ? undefined : value;

/** It wrote its defaults down as if they had been chosen, so they give way to today's. */
export function fromVersion1(data: unknown): object {
  const { preferences, display, priority, ...rest } = v.parse(Version1, data);
  return {
    ...rest,
    version: 2,
    preferences: { ...preferences, maxWalkMinutes: unless(20, preferences.maxWalkMinutes) },
    display: unless('colour', display),
    priority: unless('time', priority),
  };
}
