/* What a commuter can choose, and what a class can vote for. Codes store both by their numbers. */

export const Way = { road1: 0, road2: 1, road3: 2, bus: 3, parkAndRide: 4, newRoad: 5 } as const;
export const WAY_COUNT = 6;

export const POLICIES = ['nothing', 'bus-lane', 'charge', 'park-and-ride', 'new-road'] as const;
export type Policy = (typeof POLICIES)[number];

/** Seats that no pupil takes are played by the device, so that the town is as busy whatever the size of the class. */
export const LEAST_SEATS = 30;
export const COMMUTERS_A_SEAT = 50;

export const isDriving = (way: number): boolean => way !== Way.bus && way !== Way.parkAndRide;

export function waysOpen(corridors: number, policies: readonly Policy[]): number[] {
  return [
    ...[Way.road1, Way.road2, Way.road3].slice(0, corridors),
    ...(policies.includes('new-road') ? [Way.newRoad] : []),
    ...(policies.includes('park-and-ride') ? [Way.parkAndRide] : []),
    Way.bus,
  ];
}
