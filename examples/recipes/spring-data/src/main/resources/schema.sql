create table owners (id bigint primary key, name varchar(40), city varchar(40));
create table pets (id bigint primary key, name varchar(40), owner_id bigint references owners);
insert into owners values (1, 'A', 'Delft'), (2, 'B', 'Delft'), (3, 'C', 'Delft'), (4, 'D', 'Delft'), (5, 'E', 'Delft'), (6, 'F', 'Delft');
insert into pets values (1, 'cat', 1), (2, 'dog', 1), (3, 'newt', 4);
