packages:
  - app
  - packages/*
