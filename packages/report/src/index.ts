export { classificationReport } from "./classification-report.js";
export { type MultiLabelReportData, multiLabelReport } from "./multi-label-report.js";
export { type QualityReportData, qualityReport } from "./quality-report.js";
export { type RegressionReportData, regressionReport } from "./regression-report.js";
export type { ClassificationReportData } from "./report-data.js";
export { type ScanPlotData, scanPlot } from "./scan-plot.js";
export type { SearchFindings } from "./search-data.js";
export { type StudyReportData, studyReport } from "./study-report.js";
export { type TopicReportData, topicReport } from "./topic-report.js";
