  ! The table's batches, integrals and parts. `derivatives` has an order for each axis.

  ! At the points x(rank, m), for a table of one coordinate.
  function eval_many(self, x, derivatives, stat, errmsg) result(values)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in) :: x(:, :)
    integer, intent(in), optional :: derivatives(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: values(size(x, 2))
    values = not_a_number
    if (self%dim() > 1) then
      call conclude_with(SHINAI_ERROR_BAD_SIZE, 'the table has several coordinates: use point', stat, errmsg)
    else
      call evaluate(self, x, derivatives, values, stat, errmsg)
    end if
  end function eval_many

  ! values(dim, m)
  function point_many(self, x, derivatives, stat, errmsg) result(values)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in) :: x(:, :)
    integer, intent(in), optional :: derivatives(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: values(:, :)
    allocate (values(self%dim(), size(x, 2)), source=not_a_number)
    call evaluate(self, x, derivatives, values, stat, errmsg)
  end function point_many

  subroutine evaluate(self, x, derivatives, values, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in) :: x(:, :)
    integer, intent(in), optional :: derivatives(:)
    real(c_double), intent(inout) :: values(*)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    integer(c_int32_t) :: orders(self%axes)
    call require_rank(self, given, 'x', size(x, 1))
    call take_codes(given, 'derivatives', derivatives, orders)
    if (given%is_refused(stat, errmsg)) return
    call conclude(shinai_table_eval(self%handle(), size(x, 2, c_size_t), x, orders, values), stat, errmsg)
  end subroutine evaluate

  ! Writes to the caller's values(m1, m2, ...) or values(dim, m1, m2, ...), at the sites x1, x2, ...
  subroutine eval_grid(self, values, x1, x2, x3, x4, x5, x6, x7, derivatives, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(inout), target, contiguous :: values(..)
    real(c_double), intent(in), target :: x1(:)
    real(c_double), intent(in), optional, target :: x2(:), x3(:), x4(:), x5(:), x6(:), x7(:)
    integer, intent(in), optional :: derivatives(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(grid), target :: sites
    integer(c_int32_t) :: orders(self%axes)
    real(c_double), allocatable :: by_rows(:)
    real(c_double), pointer, contiguous :: cells(:)
    integer :: status
    call take_axes(given, sites, x1, x2, x3, x4, x5, x6, x7)
    call require_rank(self, given, 'the grid', sites%rank)
    call given%require_shape('values', shape(values, c_size_t), [length(self%dim()), sites%counts(:sites%rank)])
    call take_codes(given, 'derivatives', derivatives, orders)
    if (given%is_refused(stat, errmsg)) return
    allocate (by_rows(size(values, kind=c_size_t)))
    status = shinai_table_eval_grid(self%handle(), sites%counts, sites%addresses, orders, by_rows)
    if (status >= 0 .and. size(by_rows) > 0) then
      call c_f_pointer(c_loc(values), cells, shape(by_rows, c_size_t))
      call reverse_axes(length(self%dim()), sites%counts(:sites%rank), by_rows, cells)
    end if
    call conclude(status, stat, errmsg)
  end subroutine eval_grid

  ! From C's order to Fortran's.
  pure subroutine reverse_axes(dim, extents, from, to)
    integer(c_size_t), intent(in) :: dim, extents(:)
    real(c_double), intent(in) :: from(dim, *)
    real(c_double), intent(inout) :: to(dim, *)
    integer(c_size_t) :: rows, row, rest, first, i
    integer :: axis
    rows = product(extents(2:))
    do row = 0, rows - 1
      rest = row
      first = 0
      do axis = 2, size(extents)
        first = first * extents(axis) + mod(rest, extents(axis))
        rest = rest / extents(axis)
      end do
      do i = 1, extents(1)
        to(:, row * extents(1) + i) = from(:, (i - 1) * rows + first + 1)
      end do
    end do
  end subroutine reverse_axes

  subroutine require_rank(self, given, name, axes)
    class(shinai_table), intent(in) :: self
    type(arguments), intent(inout) :: given
    character(len=*), intent(in) :: name
    integer, intent(in) :: axes
    if (self%is_empty()) call given%refuse(SHINAI_ERROR_NULL_POINTER, 'the spline is empty')
    if (axes == self%axes) return
    call given%refuse(SHINAI_ERROR_BAD_SIZE, name//' has '//trim(decimal(length(axes)))// &
                      ' coordinates, but the table has rank '//trim(decimal(length(self%axes))))
  end subroutine require_rank

  real(c_double) function integral(self, from, to, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in) :: from(:), to(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integral = not_a_number
    if (self%dim() > 1) then
      call conclude_with(SHINAI_ERROR_BAD_SIZE, 'the table has several coordinates: use integrals', stat, errmsg)
    else
      integral = sum(integrals(self, from, to, stat, errmsg))
      if (self%is_empty()) integral = not_a_number
    end if
  end function integral

  function integrals(self, from, to, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    real(c_double), intent(in) :: from(:), to(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: integrals(:)
    type(arguments) :: given
    allocate (integrals(self%dim()), source=not_a_number)
    call require_rank(self, given, 'from', size(from))
    call require_rank(self, given, 'to', size(to))
    if (given%is_refused(stat, errmsg)) return
    call conclude(shinai_table_integral(self%handle(), from, to, integrals), stat, errmsg)
  end function integrals

  type(shinai_table) function section(self, axis, at, stat, errmsg) result(table)
    class(shinai_table), intent(in), target :: self
    integer, intent(in) :: axis
    real(c_double), intent(in) :: at
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    if (.not. has_axis(self, axis, stat, errmsg)) return
    status = shinai_table_section(self%handle(), length(axis) - 1, at, made)
    call conclude(status, stat, errmsg)
    call keep(table, made, status, stat, errmsg)
  end function section

  logical function has_axis(self, axis, stat, errmsg)
    class(shinai_table), intent(in) :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    has_axis = axis >= 1 .and. axis <= self%axes
    if (self%is_empty()) then
      call conclude_use(self%words, SHINAI_ERROR_NULL_POINTER, stat, errmsg)
    else if (.not. has_axis) then
      call conclude_with(SHINAI_ERROR_BAD_VALUE, 'axis = '//trim(decimal(length(axis)))//' is outside 1 to '// &
                         trim(decimal(length(self%axes))), stat, errmsg)
    end if
  end function has_axis

  function knots(self, axis, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knots(:)
    call list_along(self, shinai_table_knots, axis, knots, stat, errmsg)
  end function knots

  function knot_vector(self, axis, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knot_vector(:)
    call list_along(self, shinai_table_knot_vector, axis, knot_vector, stat, errmsg)
  end function knot_vector

  subroutine list_along(self, list, axis, numbers, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    procedure(shinai_table_knots) :: list
    integer, intent(in) :: axis
    real(c_double), allocatable, intent(out) :: numbers(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = SHINAI_ERROR_BAD_VALUE
    if (has_axis(self, axis, stat, errmsg)) status = list(self%handle(), length(axis) - 1, 0_c_size_t, count=n)
    allocate (numbers(n))
    if (status == SHINAI_OK) call conclude(list(self%handle(), length(axis) - 1, n, numbers), stat, errmsg)
  end subroutine list_along

  ! (dim, the product of the basis counts)
  function coefficients(self, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: coefficients(:, :), by_rows(:, :)
    integer(c_size_t) :: extents(self%axes), points
    integer :: axis
    extents = [(self%basis_count(axis), axis=1, self%axes)]
    points = merge(0_c_size_t, product(extents), self%is_empty())
    allocate (coefficients(self%dim(), points), by_rows(self%dim(), points))
    call conclude_use(self%words, shinai_table_coefficients(self%handle(), points, by_rows), stat, errmsg)
    if (points > 0) call reverse_axes(length(self%dim()), extents, by_rows, coefficients)
  end function coefficients
