// The shapes that the scripts beside this file work on. It serves the type checker alone: nothing is compiled.

type Point = [number, number];
type Interval = [number, number];
type Tone = "good" | "alarm" | "learning" | "idle";

// What Board and Report write. The Java records of the event package describe the fields.

interface Summary {
  mean: number;
  rms: number;
  rms_over_mean?: number;
  peak_to_peak_over_mean?: number;
  frequency: number;
}

interface Trace {
  rate: number;
  offset: number;
  scale: number;
  values: string;
}

interface Counts {
  occupation: number[];
  transitions: [from: number, to: number, times: number][];
}

interface Pictures {
  delay: number;
  lag: number;
  centres: number[][];
  waveform: Trace;
  baseline: Counts;
  present: Counts;
}

interface Row {
  channel: string;
  state: string;
  progress: number;
  score: number;
  alerts: string[];
  /** Seconds since the channel's last new sample. */
  quiet: number;
}

interface Status extends Omit<Row, "quiet"> {
  time: string;
  sample: number;
  message: string;
  regime?: string;
  setpoint?: string;
  observables: string[];
  unit?: string;
  rate: number;
  missing: number;
  gaps: number;
  repeats: number;
  baseline?: Summary;
  present?: Summary;
  waveform?: Trace;
  pictures?: Pictures;
}

interface ChannelEvent {
  type: string;
  time: string;
  sample: number;
  message: string;
  kind?: string;
  state?: string;
  score?: number;
  statistic?: string;
  before?: Summary;
  after?: Summary;
  wasserstein?: number;
  unit?: string;
  onset?: number;
}

interface Flow {
  delay: number;
  arrows: [x: number, y: number, dx: number, dy: number][];
  orbit: Point[];
}

interface Model {
  time: string;
  sample: number;
  valid: boolean;
  reason?: string;
  frequency: number;
  quality: Record<string, number | undefined>;
  baseline_distance?: number;
  flow?: Flow;
}

type Figure =
  "score" | "occupation" | "transitions" | "frequency" | "harmonics" | `signal_${"mean" | "rms" | "frequency"}`;

interface Past {
  history: Record<"time" | "sample", number[]> & Record<Figure, (number | null)[]>;
  events: ChannelEvent[];
  earlier_events: number;
}

interface View extends Past {
  status: Status;
  model?: Model | null;
  baseline_model?: Model | null;
  quiet?: number;
}

interface Recorded extends Past {
  channel: string;
  source: string;
  moments: { status: Status; model: number; baseline_model: number }[];
  models: Model[];
}

// What a Plot draws.

interface Axis {
  label?: string;
  range: Interval;
  ticks?(range: Interval, most: number): number[];
  labels?(ticks: number[]): string[];
}

interface Curve {
  name: string;
  /** The name of a colour of the theme. */
  ink: string;
  width: number;
  dashed?: boolean;
  filled?: boolean;
  /** Whether it is read against the right axis. */
  right?: boolean;
}

interface Scene {
  x: Axis;
  y: Axis;
  right?: Axis;
  /** The values along x, then those of each curve. */
  data?: (number | null)[][];
  under?(canvas: Canvas): void;
  over?(canvas: Canvas): void;
  /** The text for the pointer's place, given also as the index of the nearest data. */
  describe(x: number, y: number, index: number): string;
}

/** How times are written: by the clock on the page, and from the recording's start in a report. */
interface Timeline {
  name(seconds: number): string;
  axis(times: number[]): Axis;
}
