/* What each form of journey is. */

interface FormFacts {
  /** The traveller's own. */
  vehicle?: 'car' | 'bike';
  rides: boolean;
  /** What happens to the vehicle at a Park & Ride site, if the form uses one. */
  atSite?: 'leaves' | 'collects';
}

const FACTS = {
  car: { vehicle: 'car', rides: false },
  transit: { rides: true },
  'car-transit': { vehicle: 'car', rides: true, atSite: 'leaves' },
  'transit-car': { vehicle: 'car', rides: true, atSite: 'collects' },
  walk: { rides: false },
  cycle: { vehicle: 'bike', rides: false },
} as const;

export type Form = keyof typeof FACTS;
export const FORM_FACTS: Record<Form, FormFacts> = FACTS;
export const FORMS = Object.keys(FACTS) as Form[];

export const leavesVehicle = ({ form }: { form: Form }): boolean => FORM_FACTS[form].atSite === 'leaves';
export const collectsVehicle = ({ form }: { form: Form }): boolean => FORM_FACTS[form].atSite === 'collects';
