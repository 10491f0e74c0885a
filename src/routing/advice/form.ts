/* What each form of journey is. */

export type Vehicle = 'car' | 'bike';

interface FormFacts {
  /** The traveller's own. */
  vehicle?: Vehicle;
  rides: boolean;
  /** What happens to the vehicle at a site, if the form uses one. A journey that takes its bicycle aboard has no site. */
  atSite?: 'leaves' | 'collects';
}

const FACTS = {
  car: { vehicle: 'car', rides: false },
  transit: { rides: true },
  'car-transit': { vehicle: 'car', rides: true, atSite: 'leaves' },
  'transit-car': { vehicle: 'car', rides: true, atSite: 'collects' },
  walk: { rides: false },
  cycle: { vehicle: 'bike', rides: false },
  'cycle-transit': { vehicle: 'bike', rides: true, atSite: 'leaves' },
  'transit-cycle': { vehicle: 'bike', rides: true, atSite: 'collects' },
} as const;

export type Form = keyof typeof FACTS;
export const FORM_FACTS: Record<Form, FormFacts> = FACTS;
export const FORMS = Object.keys(FACTS) as Form[];

export const leavesVehicle = ({ form }: { form: Form }): boolean => FORM_FACTS[form].atSite === 'leaves';
export const collectsVehicle = ({ form }: { form: Form }): boolean => FORM_FACTS[form].atSite === 'collects';
export const vehicleOf = ({ form }: { form: Form }): Vehicle | undefined => FORM_FACTS[form].vehicle;
export const takesBikeAboard = (journey: { form: Form; site?: unknown }): boolean =>
  leavesVehicle(journey) && !journey.site;
