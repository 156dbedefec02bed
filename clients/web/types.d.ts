declare const d3: any;

interface Named { id: string; label?: string; degree?: number }
interface Member extends Named { score: number; links: number; attributes: Record<string, string> }
interface Edge { source: string; target: string; weight: number }

interface Layer {
  layer: number;
  role: string;
  size: number;
  significant: boolean;
  conductance: number;
  hiddenness: number;
  traits: { text: string }[];
  overlaps: { layer: number; members: string[] }[];
  members: Member[];
  edges: Edge[];
}

interface Answer { seeds: string[]; layers: Layer[]; cross_edges: Edge[]; warnings: string[] }

interface Evidence {
  layer: number;
  significant: boolean;
  is_member: boolean;
  score: number | null;
  links: number;
  expected_links: number;
  linked_to: Named[];
  path: string[];
  stronger_groups: { layer: number | null; size: number; members: Named[] }[];
}

interface Explanation { member: Member; layers: Evidence[] }

interface Query { seeds: string[]; layers: string; method: string; exclude: string[] }

/** Someone in the layers on show, once. */
interface Person { id: string; name: string; isSeed: boolean; layers: Layer[] }

/** An edge between two positions in the list of people. It has no layer if it crosses layers. */
interface Link { from: number; to: number; layer?: Layer }

interface View { layers: Layer[]; people: Person[]; links: Link[] }
