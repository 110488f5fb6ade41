// The messages of monitor.proto in protobuf's JSON form: 64-bit integers and NaN are strings, and bytes are base64.

export type Real = number | string;

export interface Participant {
  name: string;
  role: string;
  rank: number;
  state: string;
  particles: string;
  load: number;
}

export interface Status {
  name: string;
  state: string;
  step: string;
  steps: string;
  time: number;
  end_time: number;
  particles: string;
  wall_seconds: number;
  seconds_left?: number;
  particle_steps_per_second: number;
  seconds_by_phase: Record<string, number>;
  participants: Participant[];
  warnings: string[];
  error: string;
  checkpoint_step?: string;
  recoveries: string;
}

export interface Probe {
  name: string;
  quantity: string;
  unit: string;
  values: Real[];
  coordinate: string;
  positions: number[];
}

export interface Run {
  id: string;
  may_steer: boolean;
  /** Empty for a live run. */
  frame_times: number[];
  status: Status;
  statistics: { probes: Probe[] };
}

export interface Series {
  name: string;
  quantity: string;
  unit: string;
  times: number[];
  values: Real[];
}

export interface History {
  totals: Series[];
  probes: Series[];
  charts: ProbeChart[];
}

export interface ProbeChart {
  probe: string;
  subject: string;
  x_name: string;
  x_unit: string;
  y_name: string;
  y_unit: string;
  logarithmic: boolean;
  lines: { label: string; x: number[]; y: Real[] }[];
}

export interface Scenery {
  min: number[];
  max: number[];
  heat: boolean;
  walls: { name: string; triangles: string; has_temperature: boolean; fine_triangles: string }[];
  populations: { name: string; fixed: boolean; coarse_graining: number }[];
}

export interface Slice {
  axis: string;
  min: number[];
  max: number[];
  columns: number;
  rows: number;
  column_edges: number[];
  row_edges: number[];
  fields: { name: string; unit: string; components: number; values: string }[];
}

export interface Snapshot {
  step: string;
  time: number;
  particles: string;
  count: number;
  positions: string;
  velocities: string;
  diameters: string;
  temperatures: string;
  owners: string;
  populations: string;
  slice?: Slice;
  wall_poses: number[];
  wall_temperatures: string[];
}

// The page's own types.

/** The lower and the upper end. */
export type Extent = [number, number];

/** A part of the 3-D picture that shows a quantity on a scale. */
export type Layer = "particles" | "fluid" | "walls" | "arrows";

/** The plane, and what stays visible: "all", the "half" behind it, or a "layer" at it. */
export interface Cut {
  keep: string;
  axis: number;
  at: number;
}

/** The state of the controls above the 3-D picture. */
export interface Choices {
  colour: string;
  field: string;
  walls: string;
  cut: Cut;
  most: number;
  arrows: boolean;
  axes: boolean;
}

export interface Legend {
  title: string;
  bar?: { ramp: string[]; range: Extent };
  keys: { colour: string; label: string }[];
}

/** Red, green and blue bytes for each item, and what they mean. */
export interface Painting {
  colours: Uint8Array;
  legend: Legend;
}
