/* The fields of GTFS-Realtime that Wayleaf uses, by the specification's numbers. One that a feed leaves out is undefined. */
import { PbfReader } from 'pbf';

interface Type<Value> {
  wireType: number;
  read(pbf: PbfReader): Value;
}
type ValueOf<Of> = Of extends Type<infer Value> ? Value : never;
type Fields = Record<string, readonly [number: number, type: Type<unknown>, label?: 'repeated']>;
type Message<Own extends Fields> = {
  [Name in keyof Own]?: Own[Name][2] extends 'repeated' ? ValueOf<Own[Name][1]>[] : ValueOf<Own[Name][1]>;
};

const int32: Type<number> = { wireType: 0, read: (pbf) => pbf.readVarint(true) | 0 };
const int64: Type<number> = { wireType: 0, read: (pbf) => pbf.readVarint(true) };
const string: Type<string> = { wireType: 2, read: (pbf) => pbf.readString() };
const float: Type<number> = { wireType: 5, read: (pbf) => pbf.readFloat() };

function message<const Own extends Fields>(
  fields: Own,
): { wireType: number; read(pbf: PbfReader, end?: number): Message<Own> } {
  const byNumber = new Map(
    Object.entries(fields).map(([name, [number, type, label]]) => [number, { name, type, label }]),
  );
  const readField = (number: number, values: Record<string, unknown>, pbf: PbfReader): void => {
    const field = byNumber.get(number);
    if (field?.type.wireType !== pbf.type) return;
    if (field.label) ((values[field.name] ??= []) as unknown[]).push(field.type.read(pbf));
    else values[field.name] = field.type.read(pbf);
  };
  const read = (pbf: PbfReader, end = pbf.readVarint() + pbf.pos): Message<Own> => {
    const values = pbf.readFields(readField, {}, Math.min(end, pbf.length));
    if (pbf.pos !== end || end > pbf.length) throw new RangeError('A message does not end where it should.');
    return values as Message<Own>;
  };
  return { wireType: 2, read };
}

const TripDescriptor = message({
  tripId: [1, string],
  startTime: [2, string],
  startDate: [3, string],
  scheduleRelationship: [4, int32],
  routeId: [5, string],
  directionId: [6, int32],
  modifiedTrip: [7, message({ affectedTripId: [2, string], startTime: [3, string], startDate: [4, string] })],
});
/** `isUtc` is Wayleaf's own finding, of the start. */
export type TripDescriptor = ValueOf<typeof TripDescriptor> & { isUtc?: boolean };
export const Relationship = { added: 1, cancelled: 3, replacement: 5, duplicated: 6, deleted: 7, new: 8 } as const;

const VehicleDescriptor = message({ id: [1, string], wheelchairAccessible: [4, int32] });
export const INACCESSIBLE = 3;

const StopTimeEvent = message({ delay: [1, int32], time: [2, int64], scheduledTime: [4, int64] });

const StopTimeUpdate = message({
  stopSequence: [1, int64],
  arrival: [2, StopTimeEvent],
  departure: [3, StopTimeEvent],
  stopId: [4, string],
  scheduleRelationship: [5, int32],
  stopTimeProperties: [6, message({ assignedStopId: [1, string], pickupType: [3, int32], dropOffType: [4, int32] })],
});
export type StopTimeUpdate = ValueOf<typeof StopTimeUpdate>;
export const StopRelationship = { skipped: 1, noData: 2 } as const;

const TripUpdate = message({
  trip: [1, TripDescriptor],
  stopTimeUpdate: [2, StopTimeUpdate, 'repeated'],
  vehicle: [3, VehicleDescriptor],
  timestamp: [4, int64],
  delay: [5, int32],
  tripProperties: [
    6,
    message({ tripId: [1, string], startDate: [2, string], startTime: [3, string], tripHeadsign: [5, string] }),
  ],
});
export type TripUpdate = ValueOf<typeof TripUpdate>;

const VehiclePosition = message({
  trip: [1, TripDescriptor],
  position: [2, message({ latitude: [1, float], longitude: [2, float], bearing: [3, float] })],
  currentStopSequence: [3, int64],
  timestamp: [5, int64],
  vehicle: [8, VehicleDescriptor],
});
export type VehiclePosition = ValueOf<typeof VehiclePosition>;

const TimeRange = message({ start: [1, int64], end: [2, int64] });

const EntitySelector = message({
  agencyId: [1, string],
  routeId: [2, string],
  routeType: [3, int32],
  trip: [4, TripDescriptor],
  stopId: [5, string],
  directionId: [6, int32],
});
export type EntitySelector = ValueOf<typeof EntitySelector>;

const TranslatedString = message({
  translation: [1, message({ text: [1, string], language: [2, string] }), 'repeated'],
});

const ServiceAlert = message({
  activePeriod: [1, TimeRange, 'repeated'],
  communicationPeriod: [2, TimeRange, 'repeated'],
  impactPeriod: [3, TimeRange, 'repeated'],
  informedEntity: [5, EntitySelector, 'repeated'],
  effect: [7, int32],
  headerText: [10, TranslatedString],
  descriptionText: [11, TranslatedString],
});
export type ServiceAlert = ValueOf<typeof ServiceAlert>;

const StopSelector = message({ stopSequence: [1, int64], stopId: [2, string] });

const Modification = message({
  startStopSelector: [1, StopSelector],
  endStopSelector: [2, StopSelector],
  delay: [3, int32],
  replacementStops: [4, message({ stopId: [2, string] }), 'repeated'],
});

const TripModifications = message({
  selectedTrips: [1, message({ tripIds: [1, string, 'repeated'] }), 'repeated'],
  startTimes: [2, string, 'repeated'],
  serviceDates: [3, string, 'repeated'],
  modifications: [4, Modification, 'repeated'],
});
export type TripModifications = ValueOf<typeof TripModifications>;

const FeedEntity = message({
  isDeleted: [2, int32],
  tripUpdate: [3, TripUpdate],
  vehicle: [4, VehiclePosition],
  alert: [5, ServiceAlert],
  tripModifications: [8, TripModifications],
});

const FeedMessage = message({
  header: [1, message({ version: [1, string], incrementality: [2, int32], timestamp: [3, int64] })],
  entity: [2, FeedEntity, 'repeated'],
});
export type FeedMessage = Required<ValueOf<typeof FeedMessage>>;

export function readFeedMessage(bytes: Uint8Array): FeedMessage {
  const { header, entity = [] } = FeedMessage.read(new PbfReader(bytes), bytes.length);
  if (header?.version === undefined) throw new RangeError('A feed has no header.');
  return { header, entity };
}
