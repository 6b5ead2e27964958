-- Run once, when the PostgreSQL volume is new. Neither service can open the other's database.
\getenv crisismon_password CRISISMON_DB_PASSWORD
\getenv prefect_password PREFECT_DB_PASSWORD
CREATE ROLE crisismon LOGIN PASSWORD :'crisismon_password';
CREATE ROLE prefect LOGIN PASSWORD :'prefect_password';
CREATE DATABASE crisismon OWNER crisismon TEMPLATE template0 ENCODING 'UTF8';
CREATE DATABASE prefect OWNER prefect TEMPLATE template0 ENCODING 'UTF8';
REVOKE ALL ON DATABASE crisismon, prefect FROM PUBLIC;
