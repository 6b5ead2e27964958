"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "firms",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("named_for", sa.Date(), nullable=True),
        sa.Column("latest_statement_id", sa.Integer(), nullable=False),
        sa.Column("assessed_statement_id", sa.Integer(), nullable=False),
        sa.Column("settings_id", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_firms")),
    )
    op.create_table(
        "layouts",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("cells", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_layouts")),
    )
    op.create_table(
        "receipts",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("sha256", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("size", sa.BigInteger(), nullable=False),
        sa.Column("archived_as", sa.Text(), nullable=False),
        sa.Column("hints", sa.Text(), nullable=False),
        sa.Column("statement_count", sa.Integer(), nullable=False),
        sa.Column("received_at", sa.DateTime(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_receipts")),
    )
    op.create_index(op.f("ix_receipts_sha256"), "receipts", ["sha256"], unique=False)
    op.create_table(
        "runs",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("started_at", sa.DateTime(), nullable=False),
        sa.Column("finished_at", sa.DateTime(), nullable=True),
        sa.Column("outcome", sa.Text(), nullable=False),
        sa.Column("problem", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_runs")),
    )
    op.create_table(
        "settings",
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("content", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_settings")),
    )
    op.create_table(
        "alerts",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("day", sa.Date(), nullable=False),
        sa.Column("event", sa.Text(), nullable=False),
        sa.Column("firm", sa.Text(), nullable=True),
        sa.Column("period_end", sa.Date(), nullable=True),
        sa.Column("old_stage", sa.Text(), nullable=True),
        sa.Column("new_stage", sa.Text(), nullable=True),
        sa.Column("details", sa.Text(), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["firm"], ["firms.id"], name=op.f("fk_alerts_firm")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_alerts")),
    )
    op.create_index(op.f("ix_alerts_event"), "alerts", ["event"], unique=False)
    op.create_index(op.f("ix_alerts_firm"), "alerts", ["firm"], unique=False)
    op.create_index(op.f("ix_alerts_state"), "alerts", ["state"], unique=False)
    op.create_table(
        "assessments",
        sa.Column("firm", sa.Text(), nullable=False),
        sa.Column("period_end", sa.Date(), nullable=False),
        sa.Column("stage", sa.Text(), nullable=False),
        sa.Column("latent_phase", sa.Text(), nullable=True),
        sa.Column("scale_pct", sa.Double(), nullable=True),
        sa.Column("intensity_pct", sa.Double(), nullable=True),
        sa.Column("signals_assessed", sa.Integer(), nullable=False),
        sa.Column("z_score", sa.Double(), nullable=True),
        sa.Column("pas", sa.Double(), nullable=True),
        sa.Column("risk", sa.Double(), nullable=True),
        sa.Column("risk_band", sa.Text(), nullable=True),
        sa.Column("stage_rule", sa.Text(), nullable=False),
        sa.Column("stage_since", sa.Date(), nullable=False),
        sa.Column("periods_in_stage", sa.Integer(), nullable=False),
        sa.Column("base_period_end", sa.Date(), nullable=True),
        sa.Column("window_months", sa.Integer(), nullable=False),
        sa.Column("annualised", sa.Boolean(), nullable=False),
        sa.Column("comparative", sa.Boolean(), nullable=False),
        sa.Column("solvency_scale_pct", sa.Double(), nullable=True),
        sa.Column("solvency_intensity_pct", sa.Double(), nullable=True),
        sa.Column("structure_scale_pct", sa.Double(), nullable=True),
        sa.Column("structure_intensity_pct", sa.Double(), nullable=True),
        sa.Column("working_capital_scale_pct", sa.Double(), nullable=True),
        sa.Column("working_capital_intensity_pct", sa.Double(), nullable=True),
        sa.Column("non_current_scale_pct", sa.Double(), nullable=True),
        sa.Column("non_current_intensity_pct", sa.Double(), nullable=True),
        sa.Column("z_zone", sa.Text(), nullable=True),
        sa.Column("z_uses_equity", sa.Boolean(), nullable=False),
        sa.Column("z_crossing", sa.Text(), nullable=True),
        sa.Column("pas_turn", sa.Text(), nullable=True),
        sa.Column("pas_population", sa.Text(), nullable=True),
        sa.Column("pas_population_size", sa.Integer(), nullable=True),
        sa.Column("scale_change", sa.Double(), nullable=True),
        sa.Column("scale_change_year", sa.Double(), nullable=True),
        sa.Column("scale_slope", sa.Double(), nullable=True),
        sa.Column("intensity_change", sa.Double(), nullable=True),
        sa.Column("intensity_change_year", sa.Double(), nullable=True),
        sa.Column("intensity_slope", sa.Double(), nullable=True),
        sa.Column("pas_change", sa.Double(), nullable=True),
        sa.Column("pas_change_year", sa.Double(), nullable=True),
        sa.Column("pas_slope", sa.Double(), nullable=True),
        sa.Column("scale_trend", sa.Text(), nullable=True),
        sa.Column("intensity_trend", sa.Text(), nullable=True),
        sa.Column("pas_trend", sa.Text(), nullable=True),
        sa.Column("policy", sa.Text(), nullable=False),
        sa.Column("settings_id", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["firm"], ["firms.id"], name=op.f("fk_assessments_firm")),
        sa.ForeignKeyConstraint(["settings_id"], ["settings.id"], name=op.f("fk_assessments_settings_id")),
        sa.PrimaryKeyConstraint("firm", "period_end", name=op.f("pk_assessments")),
    )
    op.create_table(
        "questionnaires",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("receipt_id", sa.Integer(), nullable=False),
        sa.Column("firm", sa.Text(), nullable=False),
        sa.Column("questionnaire", sa.Text(), nullable=False),
        sa.Column("dated", sa.Date(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["receipt_id"], ["receipts.id"], name=op.f("fk_questionnaires_receipt_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_questionnaires")),
    )
    op.create_index(op.f("ix_questionnaires_firm"), "questionnaires", ["firm"], unique=False)
    op.create_index(op.f("ix_questionnaires_receipt_id"), "questionnaires", ["receipt_id"], unique=False)
    op.create_table(
        "silences",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("firm", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("author", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("until", sa.Date(), nullable=False),
        sa.Column("ended_at", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(["firm"], ["firms.id"], name=op.f("fk_silences_firm")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_silences")),
    )
    op.create_table(
        "standings",
        sa.Column("firm", sa.Text(), nullable=False),
        sa.Column("stage", sa.Text(), nullable=False),
        sa.Column("phase", sa.Text(), nullable=True),
        sa.Column("band", sa.Text(), nullable=True),
        sa.Column("high_risk", sa.Boolean(), nullable=False),
        sa.Column("scored", sa.Boolean(), nullable=False),
        sa.Column("heard_on", sa.Date(), nullable=False),
        sa.Column("cadence_months", sa.Integer(), nullable=False),
        sa.Column("year_end_month", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["firm"], ["firms.id"], name=op.f("fk_standings_firm")),
        sa.PrimaryKeyConstraint("firm", name=op.f("pk_standings")),
    )
    op.create_table(
        "statements",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("receipt_id", sa.Integer(), nullable=False),
        sa.Column("firm", sa.Text(), nullable=False),
        sa.Column("period_end", sa.Date(), nullable=False),
        sa.Column("months", sa.Integer(), nullable=False),
        sa.Column("filed_for", sa.Date(), nullable=False),
        sa.Column("correction", sa.Integer(), nullable=True),
        sa.Column("unit", sa.Double(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("row", sa.Integer(), nullable=False),
        sa.Column("layout_id", sa.Text(), nullable=False),
        sa.Column("derived", sa.Text(), nullable=False),
        sa.Column("amounts", sa.Text(), nullable=False),
        sa.Column("has_balance", sa.Boolean(), nullable=False),
        sa.Column("has_income", sa.Boolean(), nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("accepted", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["firm"], ["firms.id"], name=op.f("fk_statements_firm")),
        sa.ForeignKeyConstraint(["layout_id"], ["layouts.id"], name=op.f("fk_statements_layout_id")),
        sa.ForeignKeyConstraint(["receipt_id"], ["receipts.id"], name=op.f("fk_statements_receipt_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_statements")),
    )
    op.create_index(op.f("ix_statements_accepted"), "statements", ["accepted"], unique=False)
    op.create_index(op.f("ix_statements_firm"), "statements", ["firm", "period_end"], unique=False)
    op.create_index(op.f("ix_statements_receipt_id"), "statements", ["receipt_id"], unique=False)
    op.create_table(
        "acknowledgements",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("alert_id", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("author", sa.Text(), nullable=False),
        sa.Column("comment", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["alert_id"], ["alerts.id"], name=op.f("fk_acknowledgements_alert_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_acknowledgements")),
    )
    op.create_index(op.f("ix_acknowledgements_alert_id"), "acknowledgements", ["alert_id"], unique=False)
    op.create_table(
        "answers",
        sa.Column("answers_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("value", sa.Double(), nullable=False),
        sa.Column("cell", sa.Text(), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("sphere", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["answers_id"], ["questionnaires.id"], name=op.f("fk_answers_answers_id")),
        sa.PrimaryKeyConstraint("answers_id", "position", name=op.f("pk_answers")),
    )
    op.create_table(
        "deliveries",
        sa.Column("alert_id", sa.Integer(), nullable=False),
        sa.Column("channel", sa.Text(), nullable=False),
        sa.Column("to_contacts", sa.Boolean(), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("reached", sa.Text(), nullable=False),
        sa.Column("delivered_at", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(["alert_id"], ["alerts.id"], name=op.f("fk_deliveries_alert_id")),
        sa.PrimaryKeyConstraint("alert_id", "channel", "to_contacts", name=op.f("pk_deliveries")),
    )
    op.create_index(op.f("ix_deliveries_state"), "deliveries", ["state"], unique=False)
    op.create_table(
        "findings",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("receipt_id", sa.Integer(), nullable=False),
        sa.Column("statement_id", sa.Integer(), nullable=True),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("rule", sa.Text(), nullable=False),
        sa.Column("severity", sa.Text(), nullable=False),
        sa.Column("message", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["receipt_id"], ["receipts.id"], name=op.f("fk_findings_receipt_id")),
        sa.ForeignKeyConstraint(["statement_id"], ["statements.id"], name=op.f("fk_findings_statement_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_findings")),
    )
    op.create_index(op.f("ix_findings_receipt_id"), "findings", ["receipt_id"], unique=False)
    op.create_index(op.f("ix_findings_statement_id"), "findings", ["statement_id"], unique=False)
    op.create_table(
        "decisions",
        sa.Column("finding_id", sa.Integer(), nullable=False),
        sa.Column("verdict", sa.Text(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("author", sa.Text(), nullable=False),
        sa.Column("decided_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["finding_id"], ["findings.id"], name=op.f("fk_decisions_finding_id")),
        sa.PrimaryKeyConstraint("finding_id", name=op.f("pk_decisions")),
    )
