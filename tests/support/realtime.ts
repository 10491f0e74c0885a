/* GTFS-Realtime snapshots, written inline and read by the real decoder. */
import bindings from 'gtfs-realtime-bindings';
import protobuf from 'protobufjs';
import { liveTimesOf } from '../../src/import/realtime/live-times.ts';
import { readSnapshot } from '../../src/import/realtime/snapshot.ts';

export const { FeedMessage } = bindings.transit_realtime;

/** The fields that the specification has gained since the bindings were generated. */
const { root: newer } = protobuf.parse(`
  message FeedEntity { optional TripModifications trip_modifications = 8; }
  message TripDescriptor { optional ModifiedTrip modified_trip = 7; }
  message ModifiedTrip { optional string affected_trip_id = 2; optional string start_date = 4; }
  message StopTimeEvent { optional int64 scheduled_time = 4; }
  message StopTimeProperties { optional int32 pickup_type = 3; optional int32 drop_off_type = 4; }
  message TripProperties { optional string trip_headsign = 5; }
  message VehicleDescriptor { optional int32 wheelchair_accessible = 4; }
  message Alert { repeated TimeRange communication_period = 2; repeated TimeRange impact_period = 3; }
  message TimeRange { optional uint64 start = 1; optional uint64 end = 2; }
  message TripModifications {
    repeated SelectedTrips selected_trips = 1; repeated string start_times = 2;
    repeated string service_dates = 3; repeated Modification modifications = 4;
  }
  message SelectedTrips { repeated string trip_ids = 1; }
  message Modification {
    optional Stop start_stop_selector = 1; optional Stop end_stop_selector = 2;
    optional int32 propagated_modification_delay = 3; repeated Stop replacement_stops = 4;
  }
  message Stop { optional uint32 stop_sequence = 1; optional string stop_id = 2; }`);
const { FeedEntity, TripDescriptor, VehicleDescriptor, Alert, TripUpdate } = bindings.transit_realtime;
const { StopTimeEvent, TripProperties, StopTimeUpdate } = TripUpdate;
const grown = { FeedEntity, TripDescriptor, VehicleDescriptor, Alert, StopTimeEvent, TripProperties };
for (const [name, type] of Object.entries({ ...grown, StopTimeProperties: StopTimeUpdate.StopTimeProperties })) {
  const { encode } = type;
  type.encode = (message, writer) => newer.lookupType(name).encode(message, encode(message, writer));
}

export const [ADDED, UNSCHEDULED, CANCELED, REPLACEMENT, DUPLICATED, DELETED, NEW] = [1, 2, 3, 5, 6, 7, 8];
export const [SKIPPED, NO_DATA] = [1, 2];
export const NO_SERVICE = 1;

export const snapshot = (timestamp, entities, header = {}) =>
  FeedMessage.encode({
    header: { gtfsRealtimeVersion: '2.0', timestamp, ...header },
    entity: entities.map((entity, id) => ({ id: String(id), ...entity })),
  }).finish();

export const liveAt = (city, at, entities, tracks) =>
  liveTimesOf(city, [readSnapshot(snapshot(at, entities), 'feed', 0)], tracks);

/** `trip` is an id or a descriptor. */
export const update = (trip, stopTimeUpdate = [], more = {}) => ({
  tripUpdate: { trip: typeof trip === 'string' ? { tripId: trip } : trip, stopTimeUpdate, ...more },
});

export const late = (stopId, delay) => ({ stopId, arrival: { delay }, departure: { delay } });

export const position = (trip, [longitude, latitude], more = {}) => {
  const { bearing, id, ...rest } = more;
  return { vehicle: { trip, position: { longitude, latitude, bearing }, vehicle: { id }, ...rest } };
};

export const alert = (text, informedEntity, more = {}) => ({
  alert: { headerText: { translation: [{ text }] }, informedEntity, ...more },
});
