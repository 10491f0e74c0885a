/* Small GTFS feeds, written inline. */

export const stopsTable = (points) =>
  [
    'stop_id,stop_name,stop_lat,stop_lon',
    ...Object.entries(points).map(([id, [lon, lat]]) => `${id},${id},${lat.toFixed(6)},${lon.toFixed(6)}`),
  ].join('\n');

const withSeconds = (time) => (time === '-' ? '' : time.length === 5 ? `${time}:00` : time);

/**
 * The files of a feed that runs every day of 2025. Each line of `trips` is "LINE: STOP TIME  STOP TIME …", where a
 * time may be "-" for blank or "ARRIVE/DEPART". Trips are called t1, t2 and so on. `files` replace or add tables.
 */
export function feed(points, trips, files = {}) {
  const rows = trips
    .trim()
    .split('\n')
    .map((text, i) => {
      const [, line, calls] = /^\s*(\S+):\s+(.*)$/.exec(text);
      return { id: `t${i + 1}`, line, calls: [...calls.matchAll(/(\S+) (\S+)/g)] };
    });
  const callRows = ({ id, calls }) =>
    calls.map(([, stop, times], i) => {
      const [arrive, depart = arrive] = times.split('/').map(withSeconds);
      return `${id},${arrive},${depart},${stop},${i + 1}`;
    });
  const lines = [...new Set(rows.map(({ line }) => line))];
  return {
    'agency.txt': 'agency_id,agency_name,agency_timezone\nleaf,Leaf Buses,Europe/London',
    'stops.txt': stopsTable(points),
    'routes.txt': ['route_id,route_short_name,route_type', ...lines.map((line) => `${line},${line},3`)].join('\n'),
    'calendar.txt': `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
      daily,1,1,1,1,1,1,1,20250101,20251231`,
    'trips.txt': ['route_id,service_id,trip_id', ...rows.map(({ id, line }) => `${line},daily,${id}`)].join('\n'),
    'stop_times.txt': ['trip_id,arrival_time,departure_time,stop_id,stop_sequence', ...rows.flatMap(callRows)].join(
      '\n',
    ),
    ...files,
  };
}

/** The feed with a column added to one table: a cell for each row, blank where none is given. */
export function withColumn(files, table, column, cells) {
  const rows = files[table].split('\n').map((row, i) => `${row},${i === 0 ? column : (cells[i - 1] ?? '')}`);
  return { ...files, [table]: rows.join('\n') };
}
