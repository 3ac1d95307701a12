#include "textio/plugin.h"
#include "reports/reports.h"

static const LcmReportsPlugin functions = {lcm_reports_export_lot, lcm_reports_export_scorecard};

LCM_DEFINE_PLUGIN("reports", &functions);
