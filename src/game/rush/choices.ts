/* What a commuter can choose, and what a class can vote for. Codes store both by their numbers. */

export const Way = { road1: 0, road2: 1, road3: 2, bus: 3, parkAndRide: 4, newRoad: 5, walk: 6, cycle: 7 } as const;
export const WAY_BITS = 3;

export const POLICIES = ['nothing', 'bus-lane', 'charge', 'park-and-ride', 'new-road'] as const;
export type Policy = (typeof POLICIES)[number];

/** Seats that no pupil takes are played by the device, so that the town is as busy whatever the size of the class. */
export const LEAST_SEATS = 30;
export const COMMUTERS_A_SEAT = 50;

export const isRiding = (way: number): boolean => way === Way.bus || way === Way.parkAndRide;
export const isActive = (way: number): boolean => way === Way.walk || way === Way.cycle;
export const isDriving = (way: number): boolean => !isRiding(way) && !isActive(way);
export const usesCar = (way: number): boolean => isDriving(way) || way === Way.parkAndRide;

/** To somebody: each home has only some of them. */
export function waysOpen(corridors: number, policies: readonly Policy[]): number[] {
  return [
    ...[Way.road1, Way.road2, Way.road3].slice(0, corridors),
    ...(policies.includes('new-road') ? [Way.newRoad] : []),
    ...(policies.includes('park-and-ride') ? [Way.parkAndRide] : []),
    Way.bus,
    Way.cycle,
    Way.walk,
  ];
}
