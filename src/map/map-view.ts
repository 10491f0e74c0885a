/* The MapLibre map, behind the few things that the app asks of it. */
import type { FeatureCollection } from 'geojson';
import {
  addProtocol,
  type GeoJSONSource,
  type LngLat,
  MapLibreMap,
  type MapMouseEvent,
  Marker,
  prewarm,
  setWorkerUrl,
} from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import 'maplibre-gl/dist/maplibre-gl.css';
import { collection, pointFeature } from '../city/features.ts';
import { type Bounds, type Point, widen } from '../city/geometry.ts';
import { showBackdropWhileLoading } from './backdrop.ts';
import { PIN_ROOM, ROUTE_NAMES } from './label-layers.ts';
import { fadeMs } from './motion.ts';
import { HATCHING, hatching } from './reach-layers.ts';
import { mapStyle, MAX_ZOOM, type Overlay, parkAndRideSign, STOPS_FROM_ZOOM } from './style.ts';
import { type Display, PALETTES } from './tiles/palettes.ts';
import { tilePath } from './tiles/tile-path.ts';

export interface Camera {
  centre: Point;
  zoom: number;
  bounds: Bounds;
}

export interface MapOptions {
  packId: string;
  bounds: Bounds;
  display: Display;
  /** Where to start looking. */
  opening: Camera | Bounds;
  /** How many pixels at the right are under buttons, which whatever is shown keeps clear of. */
  covered?(): number;
  tile(path: string): Promise<ArrayBuffer>;
  onTap(point: Point, stopId: string | undefined): void;
  onMove(camera: Camera, settled: boolean): void;
  /** The browser has taken the WebGL context away, so this view must be replaced. */
  onLost(): void;
}

export interface Pin {
  point: Point;
  element: HTMLElement;
  anchor: 'bottom' | 'center';
  /** For a pin that can be dragged. */
  drag?: { move(point: Point): void; drop(point: Point): void };
}

const LOST_CHECK_MS = 1000;
const FINGER_PIXELS = 16;
/** Room for a pin to stand at any edge. */
const PADDING = { top: 52, right: 30, bottom: 40, left: 30 };
const pointOf = ({ lng, lat }: LngLat): Point => [lng, lat];

setWorkerUrl(workerUrl);
prewarm();

/** A page's first WebGL context takes much longer than its second, so this makes one in a task of its own. */
export function wakeGraphics(): void {
  document.createElement('canvas').getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext();
}

/** For a `MapView` to take over. Making one is a long task by itself. It throws where there is no WebGL. */
export const blankMap = (container: HTMLElement): MapLibreMap =>
  new MapLibreMap({
    container,
    maxZoom: MAX_ZOOM,
    validateStyle: import.meta.env.DEV,
    attributionControl: false,
    dragRotate: false,
    touchPitch: false,
    maxPitch: 0,
    renderWorldCopies: false,
    fadeDuration: fadeMs(),
  });

export class MapView {
  private readonly watchdog: ReturnType<typeof setInterval>;
  private readonly overlays = new Map<Overlay, FeatureCollection>();
  private readonly markers = new Map<string, { marker: Marker; pin: Pin; dragging: boolean }>();
  protected display: Display;
  private isStyled = false;
  private isMuted = false;

  constructor(
    protected readonly map: MapLibreMap,
    private readonly options: MapOptions,
  ) {
    const { opening, bounds } = options;
    const container = map.getContainer();
    addProtocol('atlas', async ({ url }) => ({ data: await options.tile(url.slice('atlas://'.length)) }));
    this.display = options.display;
    const spanMetres = (bounds[3] - bounds[1]) * 111_000;
    if ('centre' in opening) map.jumpTo({ center: [...opening.centre], zoom: opening.zoom });
    else map.jumpTo(map.cameraForBounds([...opening]) ?? {});
    map.setMaxBounds([...widen(bounds, Math.max(30_000, 1.5 * spanMetres))]);
    map.touchZoomRotate.disableRotation();
    map.keyboard.disableRotation();
    map.setMissingStyleImageResolver((id) => {
      if (id === 'park-and-ride') map.addImage(id, parkAndRideSign(PALETTES[this.display]), { pixelRatio: 2 });
      if (id === PIN_ROOM) map.addImage(id, new ImageData(32, 42));
      if (id === HATCHING) map.addImage(id, hatching(PALETTES[this.display]), { pixelRatio: 2 });
    });
    map.on('style.load', () => {
      this.isStyled = true;
      for (const [overlay, features] of this.overlays) this.source(overlay)?.setData(features);
      this.applyMuting();
      this.applyRouteNames();
    });
    map.on(
      'click',
      (event) =>
        event.originalEvent.target === map.getCanvas() && options.onTap(pointOf(event.lngLat), this.stopAt(event)),
    );
    map.on('move', () => options.onMove(this.camera, false));
    map.on('moveend', () => options.onMove(this.camera, true));
    showBackdropWhileLoading(map);
    map.on('dataloading', () => container.toggleAttribute('data-drawn', false));
    map.on('idle', () => container.toggleAttribute('data-drawn', true));
    this.watchdog = setInterval(() => !document.hidden && this.isLost && options.onLost(), LOST_CHECK_MS);
    this.restyle();
  }

  get camera(): Camera {
    const [[west, south], [east, north]] = this.map.getBounds().toArray();
    return { centre: pointOf(this.map.getCenter()), zoom: this.map.getZoom(), bounds: [west, south, east, north] };
  }

  /** A phone may take the context away from a page in the background, and never say so. */
  private get isLost(): boolean {
    return this.map.getCanvas().getContext('webgl2')?.isContextLost() ?? true;
  }

  private restyle(): void {
    const { packId, bounds } = this.options;
    // The overview is the orientation map's too.
    const pathOf = (tile: string): string =>
      tilePath(packId, this.display, devicePixelRatio > 2 && tile !== 'overview' ? 3 : 2, tile);
    this.isStyled = false;
    this.map.setStyle(mapStyle(PALETTES[this.display], bounds, pathOf), { diff: false });
  }

  private source(overlay: Overlay): GeoJSONSource | undefined {
    return this.isStyled && !this.isLost ? this.map.getSource(overlay) : undefined;
  }

  protected applyMuting(): void {
    if (this.source('routes')) this.map.setPaintProperty('atlas', 'raster-opacity', this.isMuted ? 0.72 : 1);
  }

  private applyRouteNames(): void {
    const named = this.overlays.get('routes')?.features.filter(({ properties }) => properties?.major) ?? [];
    if (this.source('routes'))
      this.map.setGlobalStateProperty(
        ROUTE_NAMES,
        named.map(({ properties }) => properties!.name ?? ''),
      );
  }

  private stopAt({ point }: MapMouseEvent): string | undefined {
    if (!this.isStyled || this.map.getZoom() < STOPS_FROM_ZOOM) return undefined;
    const reach = { x: FINGER_PIXELS, y: FINGER_PIXELS } as typeof point;
    const near = this.map.queryRenderedFeatures([point.sub(reach), point.add(reach)], { layers: ['stops'] });
    const gap = ({ geometry }: (typeof near)[number]): number =>
      geometry.type === 'Point' ? this.map.project(geometry.coordinates as [number, number]).dist(point) : Infinity;
    return near.toSorted((a, b) => gap(a) - gap(b))[0]?.properties.stopId;
  }

  setDisplay(display: Display): void {
    if (display === this.display) return;
    this.display = display;
    this.restyle();
  }

  setOverlay(overlay: Overlay, features: FeatureCollection): void {
    if (this.overlays.get(overlay) === features) return;
    this.overlays.set(overlay, features);
    this.source(overlay)?.setData(features);
    if (overlay === 'routes') this.applyRouteNames();
    // The atlas steps back while there is something to see on it.
    this.isMuted = (['routes', 'queues', 'reach'] as const).some((each) => this.overlays.get(each)?.features.length);
    this.applyMuting();
  }

  setPins(pins: Record<string, Pin | undefined>): void {
    for (const [id, pin] of Object.entries(pins)) this.setPin(id, pin);
    const room = Object.values(pins).flatMap((pin) => (pin ? pointFeature(pin.point, { anchor: pin.anchor }) : []));
    if (JSON.stringify(room) !== JSON.stringify(this.overlays.get('pins')?.features ?? []))
      this.setOverlay('pins', collection(room));
  }

  setPin(id: string, pin: Pin | undefined): void {
    let placed = this.markers.get(id);
    if (!pin) {
      placed?.marker.remove();
      this.markers.delete(id);
      return;
    }
    if (!placed) {
      const marker = new Marker({ element: pin.element, anchor: pin.anchor });
      const made = { marker: marker.setLngLat([...pin.point]).addTo(this.map), pin, dragging: false };
      marker.on('dragstart', () => (made.dragging = true));
      marker.on('drag', () => made.pin.drag?.move(pointOf(marker.getLngLat())));
      marker.on('dragend', () => {
        made.dragging = false;
        made.pin.drag?.drop(pointOf(marker.getLngLat()));
      });
      this.markers.set(id, (placed = made));
    }
    // A pin that has just been dropped stays put until it is given somewhere new.
    if (!placed.dragging && placed.pin.point !== pin.point) placed.marker.setLngLat([...pin.point]);
    if (placed.marker.isDraggable() !== Boolean(pin.drag)) placed.marker.setDraggable(Boolean(pin.drag));
    placed.pin = pin;
  }

  /** MapLibre jumps instead of gliding for those who ask for less motion. */
  show(bounds: Bounds, maxZoom = 15.5, duration = 600): void {
    this.map.resize();
    const { clientWidth, clientHeight } = this.map.getContainer();
    const right = PADDING.right + (this.options.covered?.() ?? 34);
    const bottom = Math.min(PADDING.bottom, clientHeight / 5);
    const padding = clientHeight > 90 && clientWidth > 2 * right ? { ...PADDING, right, bottom } : 12;
    if (clientHeight > 40) this.map.fitBounds([...bounds], { padding, maxZoom, duration, linear: duration === 0 });
  }

  centreOn(point: Point): void {
    this.map.easeTo({ center: [...point], duration: 300 });
  }

  zoomBy(steps: number): void {
    this.map.zoomTo(this.map.getZoom() + steps, { duration: 250 });
  }

  remove(): void {
    clearInterval(this.watchdog);
    for (const id of this.markers.keys()) this.setPin(id, undefined);
    this.map.remove();
  }
}
