! The table type, which follows the conventions of the curve type. Axes count from 1, and in every
! array the first axis runs fastest.
module shinai_tables
  use shinai_c, raw_table_interpolate => shinai_table_interpolate
  use shinai_arguments
  use shinai_outcomes
  use shinai_storage
  implicit none
  private
  public :: shinai_table, shinai_table_interpolate, deliver_table

  interface shinai_table_interpolate
    module procedure make_table
  end interface

  ! The axes that a call can name, x1 to x7.
  integer, parameter :: most_axes = 7

  type :: shinai_table
    private
    integer(c_int64_t), allocatable :: words(:)
    integer :: outcome = SHINAI_OK, axes = 0
  contains
    procedure :: free => empty_out, is_empty, status, handle, adopt => adopt_handle, save => saved_bytes
    procedure :: rank => rank_of, dim => dimension_of, degree, basis_count, extrapolation, domain
    procedure :: knots, knot_vector, coefficients, section, integral, integrals
    procedure :: eval => eval_many, point => point_many, eval_grid
    procedure, private, non_overridable :: value_double, value_single, value_each_double, value_each_single
    procedure, private, non_overridable :: jet_double, jet_single, jets_double, jets_single
    generic :: value => value_double, value_single, value_each_double, value_each_single
    generic :: value_and_derivatives => jet_double, jet_single, jets_double, jets_single
  end type shinai_table

  ! The sites of a grid, as C takes them.
  type :: grid
    integer :: rank = 0
    type(view) :: sites(most_axes)
    integer(c_size_t) :: counts(most_axes) = 0
    type(c_ptr) :: addresses(most_axes) = c_null_ptr
  end type grid

contains

  ! The table through values(n1, n2, ...) or values(dim, n1, n2, ...) at the sites x1, x2, ...
  ! Each option has an entry for each axis, except the derivatives: those are the faces of the
  ! axes that take any, one after another, each laid out as face(dim, the other axes, m - 1).
  type(shinai_table) function make_table(values, x1, x2, x3, x4, x5, x6, x7, degree, degrees, &
      extrapolations, periods, start_types, end_types, start_derivatives, end_derivatives, stat, errmsg) result(table)
    real(c_double), intent(in), target, contiguous :: values(..)
    real(c_double), intent(in), target :: x1(:)
    real(c_double), intent(in), optional, target :: x2(:), x3(:), x4(:), x5(:), x6(:), x7(:)
    integer, intent(in), optional :: degree, degrees(:), extrapolations(:), start_types(:), end_types(:)
    real(c_double), intent(in), optional, target :: periods(:), start_derivatives(:), end_derivatives(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(arguments) :: given
    type(grid), target :: sites
    type(view), target :: lengths, faces(2)
    type(shinai_table_options) :: options
    integer(c_int32_t), target :: codes(most_axes, 4)
    type(c_ptr), target :: addresses(most_axes, 2)
    real(c_double), pointer, contiguous :: cells(:)
    type(c_ptr) :: made
    integer :: status
    call take_axes(given, sites, x1, x2, x3, x4, x5, x6, x7)
    if (rank(values) > sites%rank) given%dim = size(values, 1, c_size_t)
    call given%require_shape('values', shape(values, c_size_t), [given%dim, sites%counts(:sites%rank)])
    call given%arrays%add('values', shape(values, c_size_t), 1)
    if (given%dim == 0) call given%refuse(SHINAI_ERROR_BAD_SIZE, 'values is empty')
    call take_codes(given, 'degrees', degrees, codes(:sites%rank, 1))
    call take_codes(given, 'extrapolations', extrapolations, codes(:sites%rank, 2))
    call take_codes(given, 'start_types', start_types, codes(:sites%rank, 3))
    call take_codes(given, 'end_types', end_types, codes(:sites%rank, 4))
    where (codes(:sites%rank, 1) == 0) codes(:sites%rank, 1) = or_default(degree, 3)
    call given%take_reals('periods', periods, [length(sites%rank)], lengths)
    call take_faces(given, 'start_derivatives', start_derivatives, sites, codes(:, 1), codes(:, 3), faces(1), addresses(:, 1))
    call take_faces(given, 'end_derivatives', end_derivatives, sites, codes(:, 1), codes(:, 4), faces(2), addresses(:, 2))
    if (given%is_refused(stat, errmsg)) return
    options%dim = given%dim
    options%first_axis_fastest = 1
    options%degrees = c_loc(codes(1, 1))
    options%extrapolations = c_loc(codes(1, 2))
    options%start_types = c_loc(codes(1, 3))
    options%end_types = c_loc(codes(1, 4))
    options%periods = lengths%address
    options%start_derivatives = c_loc(addresses(1, 1))
    options%end_derivatives = c_loc(addresses(1, 2))
    cells => null()
    if (size(values, kind=c_size_t) > 0) call c_f_pointer(c_loc(values), cells, [size(values, kind=c_size_t)])
    status = raw_table_interpolate(length(sites%rank), sites%counts, sites%addresses, cells, 0_c_int, options, made)
    call given%finish(status, stat, errmsg)
    call keep(table, made, status, stat, errmsg)
  end function make_table

  subroutine take_axes(given, sites, x1, x2, x3, x4, x5, x6, x7)
    type(arguments), intent(inout) :: given
    type(grid), intent(inout), target :: sites
    real(c_double), intent(in), optional, target :: x1(:), x2(:), x3(:), x4(:), x5(:), x6(:), x7(:)
    if (present(x1)) call take_axis(1, x1)
    if (present(x2)) call take_axis(2, x2)
    if (present(x3)) call take_axis(3, x3)
    if (present(x4)) call take_axis(4, x4)
    if (present(x5)) call take_axis(5, x5)
    if (present(x6)) call take_axis(6, x6)
    if (present(x7)) call take_axis(7, x7)
  contains
    subroutine take_axis(axis, x)
      integer, intent(in) :: axis
      real(c_double), intent(in), target :: x(:)
      if (axis > sites%rank + 1) call given%refuse(SHINAI_ERROR_BAD_SIZE, 'one of the axes x1, x2, ... is left out')
      call given%take_reals('an axis', x, [any_extent], sites%sites(axis))
      sites%rank = axis
      sites%counts(axis) = size(x, kind=c_size_t)
      sites%addresses(axis) = sites%sites(axis)%address
    end subroutine take_axis
  end subroutine take_axes

  ! An integer for each axis; zeros if the array is absent.
  subroutine take_codes(given, name, array, codes)
    type(arguments), intent(inout) :: given
    character(len=*), intent(in) :: name
    integer, intent(in), optional :: array(:)
    integer(c_int32_t), intent(out) :: codes(:)
    codes = 0
    if (.not. present(array)) return
    call given%require_shape(name, shape(array, c_size_t), shape(codes, c_size_t))
    if (size(array) == size(codes)) codes = narrow(array)
  end subroutine take_codes

  ! Finds each axis's face among `derivatives`.
  subroutine take_faces(given, name, derivatives, sites, degrees, types, taken, addresses)
    type(arguments), intent(inout) :: given
    character(len=*), intent(in) :: name
    real(c_double), intent(in), optional, target :: derivatives(:)
    type(grid), intent(in) :: sites
    integer(c_int32_t), intent(in) :: degrees(:), types(:)
    type(view), intent(inout), target :: taken
    type(c_ptr), intent(out) :: addresses(:)
    integer(c_size_t) :: sizes(sites%rank)
    integer :: axis
    addresses = c_null_ptr
    if (given%status < 0) return
    do axis = 1, sites%rank
      sizes(axis) = given%dim * product(sites%counts(:sites%rank)) / max(1_c_size_t, sites%counts(axis))
      sizes(axis) = sizes(axis) * (min(max(int(degrees(axis)), 0), SHINAI_MAX_DEGREE) / 2)
      if (all(types(axis) /= [SHINAI_END_CLAMPED, SHINAI_END_HIGH_DERIVATIVES])) sizes(axis) = 0
    end do
    call given%take_reals(name, derivatives, [sum(sizes)], taken)
    if (.not. associated(taken%reals)) return
    do axis = 1, sites%rank
      if (sizes(axis) > 0) addresses(axis) = c_loc(taken%reals(sum(sizes(:axis - 1)) + 1))
    end do
  end subroutine take_faces

  ! Ends a call that made `made`.
  subroutine deliver_table(table, made, status, stat, errmsg)
    type(shinai_table), intent(inout) :: table
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude(status, stat, errmsg)
    call keep(table, made, status, stat, errmsg)
  end subroutine deliver_table

  ! Moves `made` into `table`.
  subroutine keep(table, made, status, stat, errmsg)
    type(shinai_table), intent(inout) :: table
    type(c_ptr), intent(in) :: made
    integer, intent(in) :: status
    integer, intent(inout), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int64_t), allocatable :: words(:)
    call store(words, shinai_table_pack, made, stat, errmsg)
    table%axes = merge(int(shinai_table_rank(made)), 0, allocated(words))
    call shinai_table_free(made)
    call move_alloc(words, table%words)
    table%outcome = status
  end subroutine keep

  elemental subroutine empty_out(self)
    class(shinai_table), intent(inout) :: self
    if (allocated(self%words)) deallocate (self%words)
    self%axes = 0
  end subroutine empty_out

  elemental logical function is_empty(self)
    class(shinai_table), intent(in) :: self
    is_empty = self%axes == 0
  end function is_empty

  integer function status(self)
    class(shinai_table), intent(in) :: self
    status = merge(SHINAI_ERROR_NULL_POINTER, self%outcome, self%is_empty())
  end function status

  type(c_ptr) function handle(self)
    class(shinai_table), intent(in), target :: self
    handle = handle_of(self%words)
  end function handle

  subroutine adopt_handle(self, handle)
    class(shinai_table), intent(inout) :: self
    type(c_ptr), intent(in) :: handle
    call keep(self, handle, SHINAI_OK)
  end subroutine adopt_handle

  ! Bytes for a file or a message, which shinai_table_load reads.
  function saved_bytes(self, stat, errmsg) result(bytes)
    class(shinai_table), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int8_t), allocatable :: bytes(:)
    call save_words(self%words, shinai_table_save, bytes, stat, errmsg)
  end function saved_bytes

  elemental integer function rank_of(self)
    class(shinai_table), intent(in) :: self
    rank_of = self%axes
  end function rank_of

  integer function dimension_of(self)
    class(shinai_table), intent(in), target :: self
    dimension_of = int(shinai_table_dim(self%handle()))
  end function dimension_of

  integer function degree(self, axis)
    class(shinai_table), intent(in), target :: self
    integer, intent(in) :: axis
    degree = shinai_table_degree(self%handle(), length(axis) - 1)
  end function degree

  integer function basis_count(self, axis)
    class(shinai_table), intent(in), target :: self
    integer, intent(in) :: axis
    basis_count = int(shinai_table_basis_count(self%handle(), length(axis) - 1))
  end function basis_count

  integer function extrapolation(self, axis)
    class(shinai_table), intent(in), target :: self
    integer, intent(in) :: axis
    extrapolation = shinai_table_extrapolation(self%handle(), length(axis) - 1)
  end function extrapolation

  ! The start and the end of each axis, domain(2, rank).
  function domain(self, stat, errmsg)
    class(shinai_table), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: domain(2, self%axes)
    call conclude_use(self%words, shinai_table_domain(self%handle(), domain), stat, errmsg)
  end function domain

  ! include table_parts.f90

  ! include table_point.f90

end module shinai_tables
