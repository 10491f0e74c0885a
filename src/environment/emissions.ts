export const POLLUTANTS = ['co2e', 'nox', 'pm25'] as const;
export type Pollutant = (typeof POLLUTANTS)[number];

export const POLLUTANT_NAMES: Record<Pollutant, string> = { co2e: 'CO₂e', nox: 'NOx', pm25: 'PM2.5' };

/** Grams of each pollutant, for one traveller. */
export type Emissions = Record<Pollutant, number>;

export function emissionsOf(grams: (pollutant: Pollutant) => number): Emissions {
  return { co2e: grams('co2e'), nox: grams('nox'), pm25: grams('pm25') };
}

export const NO_EMISSIONS: Emissions = emissionsOf(() => 0);

export function totalEmissions(parts: readonly Emissions[]): Emissions {
  return emissionsOf((pollutant) => parts.reduce((sum, part) => sum + part[pollutant], 0));
}
