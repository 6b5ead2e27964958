# The values in ${...} come from .env, beside docker-compose.yml.
language: en
database: ${DATABASE_URL}
channels:
  board: ${BOARD_URL}
  operators: ${OPERATORS_URL}
operators: operators
# heartbeat: ${HEARTBEAT_URL}
schedule:
  sweep: "0 7 * * *"
  timezone: ${TZ}
