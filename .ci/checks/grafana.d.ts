// Grafana's own types, joined so that a panel's options are checked against those of its type.
import type * as schema from "@grafana/schema";
import type * as Stat from "@grafana/schema/dist/types/raw/composable/stat/panelcfg/x/StatPanelCfg_types.gen.d.ts";
import type * as Timeline from "@grafana/schema/dist/types/raw/composable/statetimeline/panelcfg/x/StateTimelinePanelCfg_types.gen.d.ts";
import type * as Table from "@grafana/schema/dist/types/raw/composable/table/panelcfg/x/TablePanelCfg_types.gen.d.ts";
import type * as Series from "@grafana/schema/dist/types/raw/composable/timeseries/panelcfg/x/TimeSeriesPanelCfg_types.gen.d.ts";

/** A type as JSON spells it: the strings of an enum in place of its members. */
type Json<T> = T extends string ? `${T}` : T extends object ? { [K in keyof T]: Json<T[K]> } : T;

/** The schema package has no types for the Prometheus data source. */
interface Target extends schema.DataQuery {
  expr: string;
  legendFormat?: string;
  instant?: boolean;
  range?: boolean;
  format?: "table";
}

interface Annotation extends schema.AnnotationQuery<Target> {
  target: Target;
  titleFormat: string;
  tagKeys: string;
}

interface Panel<Type, Options, Custom> extends Omit<schema.Panel, "type" | "options" | "fieldConfig" | "targets"> {
  type: Type;
  options: Options;
  gridPos: schema.GridPos;
  targets: Target[];
  fieldConfig: Omit<schema.FieldConfigSource, "defaults"> & {
    defaults: Omit<schema.FieldConfig, "custom"> & { custom?: Custom };
  };
}

/** These four panel types are built into Grafana, and no other passes. */
export type Dashboard = Json<
  Omit<schema.Dashboard, "panels" | "annotations" | "templating"> & {
    templating: { list: (schema.VariableModel & { query: string })[] };
    annotations: { list: Annotation[] };
    panels: (
      | Panel<"stat", Stat.Options, never>
      | Panel<"state-timeline", Timeline.Options, Timeline.FieldConfig>
      | Panel<"table", Table.Options, Table.FieldConfig>
      | Panel<"timeseries", Series.Options, Series.FieldConfig>
    )[];
  }
>;
