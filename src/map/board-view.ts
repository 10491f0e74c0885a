/* The map with a game's board on it, and the ID mask hidden over that. */
import type { FeatureCollection } from 'geojson';
import type { GeoJSONSource } from 'maplibre-gl';
import { collection } from '../city/features.ts';
import type { Bounds, Point } from '../city/geometry.ts';
import { BACKDROPS } from './backdrop.ts';
import { BoardCanvas } from './board-canvas.ts';
import { type Box, clearPadding } from './board-framing.ts';
import { boardImages, boardLayers, markLayers } from './board-style.ts';
import { boardFeatures, type BoardPlan, shapeOf, STOP_SIGNS_FROM_ZOOM, type Thing, thingsOn } from './board-things.ts';
import { IdMask } from './id-mask.ts';
import { blankMap, type MapOptions, MapView } from './map-view.ts';
import { PALETTES } from './tiles/palettes.ts';

/** The advisor's own stops and car parks would be mistaken for the board's. */
const HIDDEN_LAYERS = ['stops', 'stop-names', 'sites'];

const CLOSEST_ZOOM = 14;

export class BoardView extends MapView {
  readonly canvas: BoardCanvas;
  private readonly mask = new IdMask();
  private marks = collection([]);
  private showsStops = false;
  private live: readonly Thing[] = [];
  /** What the mask was painted with; undefined once the map or the moves have changed under it. */
  private masked?: Thing[];
  /** What was last brought into view, and the size of the map then. */
  private shown?: { bounds: Bounds; size: string };

  constructor(
    container: HTMLElement,
    options: MapOptions,
    private readonly plan: BoardPlan,
    /** Whatever lies over the map's corners. */
    private readonly controls: () => Element[],
  ) {
    super(blankMap(container), options);
    const { map } = this;
    container.append(this.mask.canvas);
    this.canvas = new BoardCanvas(map);
    map.getCanvas().after(this.canvas.canvas);
    map.on('style.load', () => {
      const palette = PALETTES[this.display];
      for (const [id, image] of Object.entries(boardImages(palette))) map.addImage(id, image, { pixelRatio: 2 });
      map.addSource('board', { type: 'geojson', data: boardFeatures(plan) });
      map.addSource('marks', { type: 'geojson', data: this.marks });
      for (const layer of boardLayers(palette)) map.addLayer(layer, 'stops');
      for (const layer of markLayers(palette)) map.addLayer(layer);
      for (const id of HIDDEN_LAYERS) map.setLayoutProperty(id, 'visibility', 'none');
      // An atlas's green and red roads would be mistaken for moves and for queues.
      if (palette.showsColour)
        for (const id of [...BACKDROPS, 'atlas']) map.setPaintProperty(id, 'raster-saturation', -0.65);
      this.applyStopSigns();
    });
    for (const change of ['move', 'resize'] as const) map.on(change, () => (this.masked = undefined));
    map.on('resize', () => {
      if (this.shown && this.shown.size !== String(this.size)) this.show(this.shown.bounds);
    });
    map.on('idle', () => this.paintMask());
  }

  setMarks(marks: FeatureCollection, live: readonly Thing[], showsStops: boolean): void {
    if (marks === this.marks && showsStops === this.showsStops) return;
    this.showsStops = showsStops;
    this.applyStopSigns();
    [this.marks, this.live, this.masked] = [marks, live, undefined];
    this.map.getSource<GeoJSONSource>('marks')?.setData(marks);
  }

  private get size(): [number, number] {
    const { clientWidth, clientHeight } = this.map.getContainer();
    return [clientWidth, clientHeight];
  }

  /** Keeps clear of the controls, and does it again when the tablet is turned. */
  override show(bounds: Bounds): void {
    this.shown = { bounds, size: String(this.size) };
    this.map.resize();
    const { x, y } = this.map.getContainer().getBoundingClientRect();
    const controls = this.controls()
      .map((control) => control.getBoundingClientRect())
      .filter(({ height }) => height > 0)
      .map(({ left, top, right, bottom }): Box => ({
        left: left - x,
        top: top - y,
        right: right - x,
        bottom: bottom - y,
      }));
    const [[west, south], [east, north]] = [this.pixelOf([bounds[0], bounds[1]]), this.pixelOf([bounds[2], bounds[3]])];
    const padding = clearPadding(this.size, [east - west, south - north], controls);
    this.map.fitBounds([...bounds], { padding, maxZoom: CLOSEST_ZOOM, duration: 600 });
  }

  /** The roads are what is being played, so the atlas never steps back. */
  protected override applyMuting(): void {}

  private applyStopSigns(): void {
    if (this.map.getLayer('sign-stop'))
      this.map.setLayoutProperty('sign-stop', 'visibility', this.showsStops ? 'visible' : 'none');
  }

  private pixelOf(point: Point): [number, number] {
    const { x, y } = this.map.project([...point]);
    return [x, y];
  }

  private paintMask(): Thing[] {
    if (this.masked) return this.masked;
    const showsStops = this.showsStops && this.map.getZoom() >= STOP_SIGNS_FROM_ZOOM;
    const things = thingsOn(this.plan).filter(({ kind }) => kind !== 'stop' || showsStops);
    const isLive = (thing: Thing): boolean =>
      this.live.some(({ kind, index }) => kind === thing.kind && index === thing.index);
    this.mask.paint(
      things.map((thing) => shapeOf(this.plan, thing, (point) => this.pixelOf(point), isLive(thing))),
      ...this.size,
    );
    return (this.masked = things);
  }

  thingAt(point: Point): Thing | undefined {
    return this.paintMask()[this.mask.pick(...this.pixelOf(point))];
  }

  /** Where on the page a point of the map is. */
  screenPointOf(point: Point): { x: number; y: number } {
    const { left, top } = this.map.getContainer().getBoundingClientRect();
    const [x, y] = this.pixelOf(point);
    return { x: left + x, y: top + y };
  }
}
