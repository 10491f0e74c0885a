import { knowsHolidays } from '../calendar/holidays.ts';

/** Only the United Kingdom's is taken for granted. */
export const localCurrency = (timeZone: string): string | undefined => (knowsHolidays(timeZone) ? 'GBP' : undefined);

/** ISO 4217's code for no currency in particular. */
export const NO_CURRENCY = 'XXX';
