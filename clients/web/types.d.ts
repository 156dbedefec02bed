declare const d3: any;

interface Named { id: string; label?: string; degree?: number }
interface Described extends Named { attributes: Record<string, string> }
/** Someone whom only the wider scale holds has no score. */
interface Member extends Described { score: number | null; links: number }
interface Edge { source: string; target: string; weight: number }

type Scale = "tighter" | "found" | "wider";

interface Layer {
  layer: number;
  role: string;
  size: number;
  significant: boolean;
  group_p: number;
  seed_p: number;
  tested_above: number;
  conductance: number;
  hiddenness: number;
  traits: { text: string }[];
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
  linked_to: Named[];
  path: string[];
  stronger_groups: { layer: number | null; size: number; members: Named[] }[];
}

interface Explanation { member: Described; layers: Evidence[] }

interface Query extends Filter { seeds: string[]; layers: string; method: string; exclude: string[] }

/** The layers, by number, that are not shown as found. */
type Scales = Map<number, Scale>;

/** An answer, and the query that gave it: for a tentative layer, not quite the URL's. */
interface Result { query: Query; answer: Answer }

/** Someone in the layers on show, once. */
interface Person { id: string; name: string; isSeed: boolean; layers: ShownLayer[] }

/** An edge between two positions in the list of people. It has no layer if it crosses layers. */
interface Link { from: number; to: number; layer?: ShownLayer }

interface View { layers: ShownLayer[]; people: Person[]; links: Link[] }

/** ISO 8601, or empty for an open end. `to` is exclusive. */
interface Period { from: string; to: string }
/** No kinds means all. */
interface Filter extends Period { kinds: string[] }

interface Span { first: string; last: string }
interface Graph {
  name: string;
  fingerprint: string;
  nodes: number;
  edges: number;
  records: number;
  kinds: string[];
  span: Span | null;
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

interface LinkRecord extends Edge { time: string | null; kind: string | null }
/** The edge whose records are on show. */
interface OpenLink { source: string; target: string; offset: number }
/** Shows the records behind an edge. It is null on a graph without records. */
type Inspect = ((source: string, target: string) => void) | null;
