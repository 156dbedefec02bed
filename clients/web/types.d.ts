declare const d3: any;

interface Named { id: string; label?: string; degree?: number }
interface Described extends Named { attributes: Record<string, string> }
/** Someone whom only the wider scale holds has no score. */
interface Member extends Described { score: number | null; links: number; position?: string; reason?: string }
interface Match extends Named { match: "exact" | "near" | "attribute"; attribute?: string }
interface Flow { records: number; weight: number }
/** On a graph with records. */
interface Dealings {
  totals?: { in: Flow; out: Flow };
  first_time?: string | null;
  last_time?: string | null;
  estimated?: boolean;
}
interface Contact extends Named, Dealings { weight: number }
/** A person, with their strongest contacts first. */
interface Contacts extends Described, Dealings { degree: number; neighbours: Contact[]; sampled?: boolean }
/** How many records go from the first end to the second, and back. */
interface Directions { forward?: number; backward?: number }
interface Edge extends Directions { source: string; target: string; weight: number; chance?: number }
interface RecordTrait { field: string; value: string; text: string }

type Basis = "dense" | "unexpected_links" | "episode" | "rhythm" | "relay";
type Scale = "tighter" | "found" | "wider";

/** The times of its first and last record, and who took part. */
interface Occasion { start: string; end: string; members: string[] }
interface Roles { senders: string[]; passers: string[]; collectors: string[] }

interface Layer {
  layer: number;
  role: string;
  basis: Basis;
  reason: string;
  sides?: string[][];
  occasions?: Occasion[];
  roles?: Roles;
  size: number;
  significant: boolean;
  group_p: number;
  seed_p: number;
  tested_above: number;
  leaving_share: number;
  hiddenness: number;
  traits: { text: string }[];
  record_traits?: RecordTrait[];
  overlaps: { layer: number; members: string[] }[];
  members: Member[];
  edges: Edge[];
  activity?: Activity;
  scales?: { tighter: string[]; wider: string[] };
}

/** A layer whose `members` are those of the chosen scale. The rest describes it as found. */
interface ShownLayer extends Layer { scale: Scale }

interface Answer {
  seeds: string[];
  layers: Layer[];
  cross_edges: Edge[];
  scale_nodes?: Described[];
  scale_edges?: Edge[];
  profile?: { name: string; fingerprint: string };
  activity?: Activity;
  warnings: string[];
}

interface Evidence {
  layer: number;
  significant: boolean;
  tested_above: number;
  is_member: boolean;
  score: number | null;
  links: number;
  expected_links: number;
  linked_to: (Named & { chance?: number })[];
  path: string[];
  stronger_groups: { layer: number | null; size: number; members: Named[] }[];
}

interface Explanation { member: Described; layers: Evidence[] }

interface Query extends Filter { seeds: string[]; layers: string; method: string; exclude: string[]; useTimes: boolean }

/** The layers, by number, that are not shown as found. */
type Scales = Map<number, Scale>;

/** An answer, and the query that gave it: for a tentative layer, not quite the URL's. */
interface Result { query: Query; answer: Answer; graph: Graph; expanded: Map<string, Contacts> }

/** Someone in the layers on show, once. */
interface Person { id: string; name: string; isSeed: boolean; layers: ShownLayer[] }

/** An edge between two positions in the list of people. It has no layer if it crosses layers. */
interface Link extends Directions { from: number; to: number; layer?: ShownLayer }

interface View { layers: ShownLayer[]; people: Person[]; links: Link[] }

/** ISO 8601, or empty for an open end. `to` is exclusive. */
interface Period { from: string; to: string }
/** No kinds means all. Each of `where` is Field:value, and each of `same` holds the ids of one person. */
interface Filter extends Period { kinds: string[]; where: string[]; min_weight: string; max_weight: string; same: string[][] }

interface Span { first: string; last: string }
interface Graph {
  name: string;
  fingerprint: string;
  nodes: number;
  edges: number;
  records: number;
  weighted: boolean;
  total_weight: number;
  currency: string | null;
  fields?: string[];
  kinds: string[];
  span: Span | null;
  steps: { first: number; last: number } | null;
  timezone: string | null;
}

interface Histogram { start: string; bin_seconds: number; counts: number[] }
interface Activity {
  records: number;
  exact: boolean;
  first: string | null;
  last: string | null;
  kinds: { kind: string; records: number; share: number }[];
  histogram: Histogram | null;
  sentences?: string[];
}

interface LinkRecord extends Edge { time: string | null; kind: string | null; fields?: Record<string, string> }
interface RecordPage { records: LinkRecord[]; total: number }
/** The edge, or the occasion of a layer, whose records are on show. Both count from 1. */
type OpenLink = { offset: number } & ({ source: string; target: string } | { layer: number; occasion: number });
/** Shows the records behind an edge. It is null on a graph without records. */
type Inspect = ((source: string, target: string) => void) | null;

/** As much of a view as the drawing needs. A dot without layers is in no group. */
interface Drawing { layers: Shape[]; people: Dot[]; links: (Directions & { from: number; to: number; layer?: Shape })[] }
interface Shape { layer: number; significant: boolean; basis?: Basis; members: { id: string; score?: number | null }[] }
interface Dot { id: string; name: string; isSeed: boolean; layers: Shape[] }

/** What the URL holds besides the query. */
interface Question {
  /** One of the VIEWS of url.js; empty for a person's groups, or without a seed for the overview. */
  view: string;
  target: string;
  directed: boolean;
  others: Period;
  watch: string[];
  /** Whether changes are sought among those on the watch list, and at what time. */
  watched: boolean;
  since: string;
  /** The words that a person's records must hold, and the first on show, from 0. */
  q: string;
  start: number;
  /** Whose evidence is on show. */
  member: string;
  /** Whose contacts are in the drawing. */
  expand: string[];
}

type Fields = Record<string, unknown>;
interface Asked { path: string; fields: Fields }
/** `formats` are those besides the report, each with the fields in which it differs. The default is CSV. */
interface Exportable extends Asked { formats?: Record<string, Fields> }

/** A pinned request, with the page's address and the graph at the time. */
interface Finding extends Asked { title: string; note: string; address: string; graph: { name: string; fingerprint: string } }

/** An answer to show. `people` are those whose records it opens; `draw` runs once it is on the page. */
interface Sheet { heading: string; content: HTMLElement[]; asked?: Asked; people?: Named[]; draw?: () => void }
type Form = (question: Question, graph: Graph) => HTMLElement;
type Page = (query: Query, question: Question, graph: Graph, seedName: string) => Promise<Sheet>;

interface FoundGroup { seed: string; layer: number; size: number; members: Named[] }
interface Overview { groups: FoundGroup[]; nodes: Named[]; edges: Edge[] }

interface Path { people: Named[]; steps: (Edge & Partial<LinkRecord>)[] }
interface Connection {
  source: Named;
  target: Named;
  directed: boolean;
  outcome: "found" | "not_connected" | "not_found_within_bound";
  paths: Path[];
  common_contacts: Named[];
  common_contact_count: number;
  groups: FoundGroup[];
}

interface LookAlike extends Named {
  similarity: number;
  linked: boolean;
  common_contacts: Named[];
  common_contact_count: number;
}
interface Resemblance { node: Named; nodes: LookAlike[] }

interface NodeChange extends Named {
  change: "silent" | "appeared" | "burst" | "contacts";
  at: string;
  until?: string;
  chance: number;
  sentence: string;
  successor?: string;
  predecessor?: string;
  taken_over?: string[];
}
interface Regrouping { seed: string; layer: number; stayed: string[]; joined: string[]; left: string[] }
interface Changes {
  changes: NodeChange[];
  total: number;
  examined: number;
  skipped: number;
  groups?: Regrouping[];
}

interface Unmatched { name: string; matches: "nobody" | "several"; candidates: Named[] }
interface Associate extends Named {
  surprise: number;
  linked_to: string[];
  expected_links: number;
  in_groups_of: string[];
  expected_groups: number;
}
interface Watchlist {
  seeds: Named[];
  unmatched: Unmatched[];
  groups: (FoundGroup & { seeds: string[] })[];
  shared: Associate[];
  shared_count: number;
}
