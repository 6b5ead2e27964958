"""The main job as plain functions. The Prefect flow and a serverless run both call these."""
