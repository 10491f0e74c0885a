import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import * as lucide from 'lucide';

const ICONS = {
  walk: lucide.Footprints,
  cycle: lucide.Bike,
  car: lucide.CarFront,
  bus: lucide.BusFront,
  tram: lucide.TramFront,
  metro: lucide.TrainFrontTunnel,
  rail: lucide.TrainFront,
  ferry: lucide.Ship,
  road: lucide.TrafficCone,
  parking: lucide.SquareParking,
  balanced: lucide.Scale,
  cost: lucide.Coins,
  time: lucide.Zap,
  distance: lucide.Ruler,
  pollution: lucide.Leaf,
  home: lucide.House,
  work: lucide.BriefcaseBusiness,
  school: lucide.GraduationCap,
  start: lucide.CircleDot,
  straight: lucide.ArrowUp,
  left: lucide.CornerUpLeft,
  right: lucide.CornerUpRight,
  'bear-left': lucide.ArrowUpLeft,
  'bear-right': lucide.ArrowUpRight,
  back: lucide.Undo2,
  roundabout: lucide.RotateCw,
  route: lucide.Route,
  places: lucide.Star,
  compare: lucide.ChartNoAxesColumn,
  reach: lucide.Radar,
  traffic: lucide.TrafficCone,
  settings: lucide.SlidersHorizontal,
  follow: lucide.Navigation,
  locate: lucide.LocateFixed,
  search: lucide.Search,
  swap: lucide.ArrowLeftRight,
  clock: lucide.Clock,
  close: lucide.X,
  previous: lucide.ChevronLeft,
  next: lucide.ChevronRight,
  up: lucide.ChevronUp,
  down: lucide.ChevronDown,
  plus: lucide.Plus,
  minus: lucide.Minus,
  share: lucide.Share,
  edit: lucide.Pencil,
  recent: lucide.History,
  point: lucide.MapPin,
  street: lucide.Signpost,
  district: lucide.Building2,
  warning: lucide.TriangleAlert,
  info: lucide.Info,
  done: lucide.Check,
  bell: lucide.BellRing,
  live: lucide.Radio,
  play: lucide.Play,
  pause: lucide.Pause,
  download: lucide.Download,
  update: lucide.RefreshCw,
  remove: lucide.Trash2,
  file: lucide.File,
  upload: lucide.Upload,
  display: lucide.SunMoon,
  erase: lucide.Delete,
  enter: lucide.CornerDownLeft,
  flag: lucide.Flag,
  map: lucide.Map,
  keyboard: lucide.Keyboard,
  game: lucide.Gamepad2,
  class: lucide.Users,
  workshop: lucide.PencilRuler,
};

/** One of the device's own, or any from Lucide for a screen that is loaded later. */
export type IconName = keyof typeof ICONS | lucide.IconNode;

const drawn = (shapes: lucide.IconNode): SVGElement =>
  lucide.createElement(shapes, { class: 'icon', 'aria-hidden': 'true' });

/** Always decoration: whatever it stands for is also said in words. */
export function icon(name: IconName): TemplateResult {
  return html`${guard([name], () => drawn(typeof name === 'string' ? ICONS[name] : name))}`;
}
