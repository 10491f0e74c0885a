/* Whose bank holidays a city keeps, and which side of the road. */
import type { Day } from '../calendar/clock.ts';
import { isBankHolidayIn, knowsHolidays } from '../calendar/holidays.ts';
import type { Header } from './city.ts';
import { centreOf, encloses, type Path } from './geometry.ts';

/** Rough outlines, which follow the border where it is on land. */
const SCOTLAND: Path = [[-5.3, 54.55], [-3.6, 54.85], [-3.05, 54.98], [-2.2, 55.45], [-2.32, 55.64], [-2, 55.83], [0, 61], [-9, 59], [-6.5, 55.5]]; // prettier-ignore
const NORTHERN_IRELAND: Path = [[-8.3, 54], [-5.3, 54], [-5.4, 54.8], [-6.3, 55.4], [-8.3, 55.3]]; // prettier-ignore

/** Only the United Kingdom's are known. */
export function isBankHoliday({ timeZone, bounds }: Pick<Header, 'timeZone' | 'bounds'>, day: Day): boolean {
  if (!knowsHolidays(timeZone)) return false;
  const centre = centreOf(bounds);
  const nation = encloses(SCOTLAND, centre)
    ? 'scotland'
    : encloses(NORTHERN_IRELAND, centre)
      ? 'northern-ireland'
      : 'england-and-wales';
  return isBankHolidayIn(nation, day);
}

const LEFT_ZONES =
  /^(Europe\/(London|Belfast|Dublin|Jersey|Guernsey|Isle_of_Man|Malta)|Australia\/.*|Pacific\/(Auckland|Fiji|Port_Moresby)|Asia\/(Tokyo|Kolkata|Karachi|Dhaka|Colombo|Kathmandu|Bangkok|Jakarta|Makassar|Singapore|Kuala_Lumpur|Hong_Kong|Macau|Nicosia)|Africa\/(Johannesburg|Nairobi|Kampala|Dar_es_Salaam|Harare|Lusaka|Maputo|Gaborone|Windhoek)|America\/(Jamaica|Barbados|Port_of_Spain|Guyana))$/;

export const keepsLeft = (timeZone: string): boolean => LEFT_ZONES.test(timeZone);
